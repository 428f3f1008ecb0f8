// Runs build/worker on workerd as wrangler.jsonc describes it, on loopback and with no account.
import path from "node:path";
import { fileURLToPath } from "node:url";
import { Miniflare } from "miniflare";
import { unstable_getMiniflareWorkerOptions as readConfig } from "wrangler";

/** @typedef {import("miniflare").MiniflareOptions} MiniflareOptions */

const self = fileURLToPath(import.meta.url);
const root = path.resolve(self, "../..");

/**
 * @param {number} port 0 takes any that is free
 * @param {(options: MiniflareOptions) => MiniflareOptions} [adjust] changes Miniflare's options
 * @returns {Promise<{url: string, miniflare: Miniflare}>}
 */
export async function startWorkerd(port, adjust = (options) => options) {
  const { workerOptions, main } = readConfig(path.join(root, "wrangler.jsonc"));
  if (!main) throw new Error("wrangler.jsonc names no main script");
  const miniflare = new Miniflare(
    adjust({
      ...workerOptions,
      host: "127.0.0.1",
      port,
      cf: false,
      modules: true,
      scriptPath: main,
      modulesRoot: path.dirname(main),
      modulesRules: [
        { type: "ESModule", include: ["**/*.js", "**/*.mjs"] },
        { type: "CompiledWasm", include: ["**/*.wasm"] },
      ],
    }),
  );
  return { url: (await miniflare.ready).href, miniflare };
}

if (process.argv[1] === self) {
  const kvPersist = path.join(root, ".wrangler", "links");
  const { url } = await startWorkerd(Number(process.argv[2]), (options) => ({ ...options, kvPersist }));
  console.log(`Leash is at ${url}, with short links kept in ${kvPersist}. Ctrl+C stops it.`);
}
