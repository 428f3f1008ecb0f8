// Saves the first screen, a few steps into a run, to the file that its argument names.
import { chromium, expect } from "@playwright/test";
import { launchOptions } from "./chromium.js";
import { startServer } from "./server.js";
import { firstScreen } from "./solved.js";

const site = await startServer();
const browser = await chromium.launch(launchOptions);
try {
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 }, deviceScaleFactor: 1.5, reducedMotion: "reduce" });
  await page.goto(site.url);
  await firstScreen(page);
  await page.screenshot({ path: process.argv[2] });
} finally {
  await browser.close();
  await site.close();
}
