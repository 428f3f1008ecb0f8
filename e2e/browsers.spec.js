// What differs between browsers: their age, and how long they keep what is stored.
import { readdirSync, readFileSync } from "node:fs";
import { expect, siteDir, test } from "./harness.js";
import { door, open, openDialog, write } from "./support/sharing.js";

test("no style needs more than the oldest Safari that the page names", () => {
  const files = readdirSync(siteDir, { recursive: true }).filter((name) => /\.(css|js)$/.test(name));
  const using = (pattern) => files.filter((name) => pattern.test(readFileSync(`${siteDir}/${name}`, "utf8")));
  expect(using(/light-dark\(/)).toEqual([]);
  expect(using(/-webkit-user-select:/)).not.toEqual([]);
  expect(using(/(?<!-webkit-user-select:\w+)[;{]user-select:/)).toEqual([]);
});

test("a browser that is too old is told so, and a newer one is not", async ({ page }) => {
  await open(page, "./#example=first-lesson");
  await expect(page.getByText("too old")).toHaveCount(0);
  await page.addInitScript(() => delete HTMLElement.prototype.popover);
  await page.reload();
  await expect(page.getByText("too old")).toContainText("Safari 17");
});

for (const granted of [true, false]) {
  test(`persistent storage is asked for once something is saved, and ${granted ? "is" : "is not"} granted`, async ({ page }) => {
    await page.addInitScript((granted) => {
      window.asked = 0;
      navigator.storage.persist = async () => ++window.asked && granted;
    }, granted);
    await open(page, "./#example=first-lesson");
    expect(await page.evaluate(() => window.asked)).toBe(0);
    await write(page, door());
    await expect.poll(() => page.evaluate(() => window.asked)).toBe(1);
    await write(page, door("Gate"));
    const library = await openDialog(page, "Library");
    await expect(library.getByRole("listitem")).toContainText("Gate");
    await expect(library.getByText("has not promised to keep")).toHaveCount(granted ? 0 : 1);
    expect(await page.evaluate(() => window.asked)).toBe(1);
  });
}
