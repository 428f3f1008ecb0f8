// Prints the CPU time that workerd spends on a request to the Worker in build/worker. It reads
// /proc, so it needs Linux.
import { readFileSync } from "node:fs";
import { startWorkerd } from "../../scripts/workerd.js";
import { repoDir } from "./build.js";
import { door, linkData } from "./sharing.js";

const requests = 300;

// Cloudflare does not count the work of the bindings. Miniflare does it in the same process, so maps stand in.
const script = `
  import worker from "./worker.mjs";
  const links = new Map();
  const env = {
    LINKS: { get: async (id) => links.get(id) ?? null, put: async (id, link) => void links.set(id, link) },
    LEDGER: { getByName: () => ({ knows: async (id) => links.has(id), charge: async () => true, record: async () => {} }) },
    WRITES: { limit: async () => ({ success: true }) },
  };
  export default {
    fetch: (request, _, context) => (request.url.endsWith("/ready") ? new Response() : worker.fetch(request, env, context)),
  };`;
const scriptPath = `${repoDir}build/worker/code/measured.mjs`;
const { url, miniflare } = await startWorkerd(0, (options) => ({ ...options, script, scriptPath, assets: undefined, durableObjects: {} }));
const children = readFileSync(`/proc/self/task/${process.pid}/children`, "utf8").trim().split(" ");
const workerd = children.find((child) => readFileSync(`/proc/${child}/comm`, "utf8").startsWith("workerd"));

/** Milliseconds on a processor so far, for the thread that runs the Worker. */
const spent = () => parseInt(readFileSync(`/proc/${workerd}/task/${workerd}/schedstat`, "utf8")) / 1e6;

/**
 * @param {string} name
 * @param {number} count
 * @param {(i: number) => Promise<unknown>} request
 */
async function measure(name, count, request) {
  const before = spent();
  for (let i = 0; i < count; i++) await request(i);
  console.log(`${((spent() - before) / count).toFixed(1).padStart(6)} ms  ${name}`);
}

/**
 * @param {string} address
 * @param {RequestInit} [options]
 */
async function send(address, options) {
  const response = await fetch(address, options);
  const text = await response.text();
  if (!response.ok) throw new Error(text);
  return text;
}

const store = async (text) => JSON.parse(await send(`${url}api/links`, { method: "POST", body: linkData(text) })).url;

try {
  await measure("a request that does not reach Go", requests, () => send(`${url}ready`));
  await measure("the first that does", 1, () => store(door()));
  const lines = Array.from({ length: 3000 }, (_, i) => `s${i} -> s${(i * 7919) % 3000} : e${i % 13}\n`);
  for (const [size, padding] of [["a small model", ""], ["a model of 3,000 lines", lines.join("")]]) {
    /** @type {string[]} */
    const links = [];
    await measure(`storing ${size}`, requests, async (i) => links.push(await store(door(`Door ${i}`) + padding)));
    await measure(`opening ${size}`, requests, (i) => send(links[i]));
  }
} finally {
  await miniflare.dispose();
}
