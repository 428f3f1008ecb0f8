// Saves the World view, part of the way through a run, to the file that its argument names.
import { chromium, expect } from "@playwright/test";
import { launchOptions } from "./chromium.js";
import { startServer } from "./server.js";

const site = await startServer();
const browser = await chromium.launch(launchOptions);
try {
  const page = await browser.newPage({ viewport: { width: 1440, height: 830 }, deviceScaleFactor: 2, reducedMotion: "reduce" });
  await page.goto(`${site.url}#example=courier`);
  const key = page.locator("leash-world").getByRole("list", { name: "Key" });
  await expect(key).toContainText("the leash", { timeout: 30_000 });
  for (const direction of ["Left", "Down", "Down", "Right", "Right"]) await page.keyboard.press(`Arrow${direction}`);
  await expect(page.getByRole("heading", { name: "Step 5 " })).toBeVisible();
  // The leash follows a moment later.
  await page.waitForTimeout(2000);
  await page.getByRole("region", { name: "Diagrams" }).screenshot({ path: process.argv[2] });
} finally {
  await browser.close();
  await site.close();
}
