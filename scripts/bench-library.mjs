// Times leash.js in a fresh browser: its start, then its first supcon(text, {marked: true}).
// The arguments are one scenario, or other tools' files, whose conversion then counts as part of the call.
import { readFile } from "node:fs/promises";
import path from "node:path";
import { chromium } from "@playwright/test";
import { launchOptions } from "../e2e/support/chromium.js";
import { startServer } from "../e2e/support/server.js";

/** @type {Record<string, string>} */
const files = {};
for (const file of process.argv.slice(2)) files[path.basename(file)] = await readFile(file, "utf8");
const scenario = Object.entries(files).find(([name]) => name.endsWith(".leash"))?.[1];

const server = await startServer({ files: { "blank.html": "<!doctype html><title>Bench</title>" } });
const browser = await chromium.launch(launchOptions);
try {
  const page = await browser.newPage();
  await page.goto(`${server.url}blank.html`);
  // A browser that has only just opened is still busy with itself.
  await page.waitForTimeout(1500);
  const run = await page.evaluate(
    async ({ files, scenario, library }) => {
      const began = performance.now();
      const { convert, supcon } = await import(library);
      await supcon("plant P {\ninitial s\n}", { marked: true });
      const started = performance.now();
      const answer = await supcon(scenario ?? (await convert(files)).text, { marked: true });
      return { start: started - began, call: performance.now() - started, answer };
    },
    { files, scenario, library: `${server.url}leash.js` },
  );
  // A count past 2^53 is a bigint, which goes out as its digits.
  console.log(JSON.stringify(run, (_, value) => (typeof value === "bigint" ? String(value) : value)));
} finally {
  await browser.close();
  await server.close();
}
