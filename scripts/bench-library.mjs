// Times the first supcon(text, {marked: true}) of leash.js on a fresh page, from the import on.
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
  const run = await page.evaluate(
    async ({ text, library }) => {
      const began = performance.now();
      const { supcon } = await import(library);
      const answer = await supcon(text, { marked: true });
      return { milliseconds: performance.now() - began, answer };
    },
    { text, library: `${server.url}leash.js` },
  );
  console.log(JSON.stringify(run));
} finally {
  await browser.close();
  await server.close();
}
