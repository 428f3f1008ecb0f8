// Times leash.js in a fresh browser: its start, then its first supcon(text, {marked: true}).
import { readFile } from "node:fs/promises";
import { chromium } from "@playwright/test";
import { launchOptions } from "../e2e/support/chromium.js";
import { startServer } from "../e2e/support/server.js";

const text = await readFile(process.argv[2] ?? "", "utf8");
const server = await startServer({ files: { "blank.html": "<!doctype html><title>Bench</title>" } });
const browser = await chromium.launch(launchOptions);
try {
  const page = await browser.newPage();
  await page.goto(`${server.url}blank.html`);
  // A browser that has only just opened is still busy with itself.
  await page.waitForTimeout(1500);
  const run = await page.evaluate(
    async ({ text, library }) => {
      const began = performance.now();
      const { supcon } = await import(library);
      await supcon("plant P {\ninitial s\n}", { marked: true });
      const started = performance.now();
      const answer = await supcon(text, { marked: true });
      return { start: started - began, call: performance.now() - started, answer };
    },
    { text, library: `${server.url}leash.js` },
  );
  console.log(JSON.stringify(run));
} finally {
  await browser.close();
  await server.close();
}
