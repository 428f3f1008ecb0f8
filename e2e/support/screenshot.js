// Saves the first screen, part of the way through a run, to the file that its argument names.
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
  for (let step = 1; step <= 24; step++) {
    await page.keyboard.press("r");
    await expect(page.getByRole("heading", { name: `Step ${step} ` })).toBeVisible();
  }
  await page.screenshot({ path: process.argv[2] });
} finally {
  await browser.close();
  await site.close();
}
