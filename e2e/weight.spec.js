import { readdir, readFile } from "node:fs/promises";
import path from "node:path";
import { promisify } from "node:util";
import { brotliCompress } from "node:zlib";
import { expect, siteDir, test } from "./harness.js";
import { firstScreen } from "./support/solved.js";

test.use({ serviceWorkers: "allow" });

const mostBytes = 2_700_000;

test("a first visit, up to the verdict, the diagrams and the offline copy, is at most 2.7 MB", async ({ page, serve }) => {
  test.setTimeout(300_000);
  // Sent compressed, as a host would: a private window's cache does not keep the module at full size.
  const entries = await readdir(siteDir, { recursive: true, withFileTypes: true });
  const paths = entries.filter((entry) => entry.isFile()).map((entry) => path.join(entry.parentPath, entry.name));
  const compressed = async (file) => [path.relative(siteDir, file), await promisify(brotliCompress)(await readFile(file))];
  const files = Object.fromEntries(await Promise.all(paths.map(compressed)));
  const site = await serve({ root: null, files, headers: { "Content-Encoding": "br" } });
  await page.goto(site.url);
  await firstScreen(page);
  await page.evaluate(() => navigator.serviceWorker.ready);

  // The server counts, so what the threads ask for is in, and the offline copy. A file sent twice counts twice.
  const names = site.requests.map((request) => request.slice(1) || "index.html");
  let total = 0;
  for (const name of names) {
    const { length } = files[name];
    total += length;
    console.log(`${String(length).padStart(9)} ${name}`);
  }
  console.log(`${String(total).padStart(9)} bytes in all`);
  expect(names.filter((name) => name.endsWith(".wasm"))).toHaveLength(1);
  expect(total).toBeLessThanOrEqual(mostBytes);
});
