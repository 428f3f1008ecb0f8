import { readFile } from "node:fs/promises";
import path from "node:path";
import { promisify } from "node:util";
import { brotliCompress } from "node:zlib";
import { expect, siteDir, test } from "./harness.js";
import { firstScreen } from "./support/solved.js";

test.use({ serviceWorkers: "allow" });

test("a first visit, up to the verdict and the diagrams, is at most 2.0 MB with brotli", async ({ page, serve }) => {
  test.setTimeout(300_000);
  const site = await serve();
  await page.goto(site.url);
  await firstScreen(page);
  // The server counts, so the threads' requests and the service worker's are in, and a file sent twice counts twice.
  const names = site.requests.map((request) => request.slice(1) || "index.html");
  await page.close();

  const sizes = new Map();
  for (const name of new Set(names)) sizes.set(name, readFile(path.join(siteDir, name)).then(promisify(brotliCompress)));
  let total = 0;
  for (const name of names) {
    const { length } = await sizes.get(name);
    total += length;
    console.log(`${String(length).padStart(9)} ${name}`);
  }
  console.log(`${String(total).padStart(9)} bytes in all`);
  expect(names.filter((name) => name.endsWith(".wasm"))).toHaveLength(1);
  expect(total).toBeLessThanOrEqual(2_000_000);
});
