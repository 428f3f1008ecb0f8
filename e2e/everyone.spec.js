import AxeBuilder from "@axe-core/playwright";
import { expect, test } from "./harness.js";
import { diagram, open, press, retype, settled, verdict } from "./support/playground.js";

/** Visits every kind of view, and calls check at each. */
async function tour(page, check) {
  const stop = async (name) => {
    await settled(page);
    await test.step(name, check);
  };
  await open(page);
  await page.keyboard.press("2");
  await diagram(page).locator(".node.current").click();
  await stop("play");
  await press(page, "Schedule");
  await stop("schedule");
  await press(page, "Compare");
  await press(page, "Ranks");
  await press(page, "Examples");
  await stop("compare, ranks and a menu");
  await page.getByRole("button", { name: "Slippery floor" }).click();
  await expect(page.getByRole("region", { name: "Cause" })).toContainText("for ever");
  await stop("no supervisor");
  await press(page, "Try it yourself");
  await retype(page, "F delivered", "F deliverd");
  await expect(verdict(page)).toContainText("Stale");
  await stop("a stale duel");
  await press(page, "Guide");
  await stop("guide");
}

for (const colorScheme of ["light", "dark"]) {
  test(`axe finds nothing serious in the ${colorScheme} theme`, async ({ page }) => {
    test.slow();
    await page.emulateMedia({ colorScheme });
    await tour(page, async () => {
      const { violations } = await new AxeBuilder({ page }).setLegacyMode().analyze();
      const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
      expect(serious.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.target} ${node.failureSummary}`))).toEqual([]);
    });
    await expect(page.locator("html")).toHaveAttribute("data-theme", colorScheme);
  });
}

test("a phone never scrolls sideways", async ({ page }) => {
  await page.setViewportSize({ width: 375, height: 667 });
  await tour(page, async () => expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(375));
});

test("the chosen theme is kept, dialogs give the focus back, and nothing spins under reduced motion", async ({ page }) => {
  await page.emulateMedia({ colorScheme: "light", reducedMotion: "reduce" });
  await open(page);
  await press(page, "Switch between light and dark");
  await page.reload();
  await expect(page.locator("body")).toHaveCSS("background-color", "rgb(15, 18, 24)");

  await page.getByRole("button", { name: "Guide" }).press("Enter");
  await expect(page.getByRole("dialog", { name: "Guide" })).toBeVisible();
  await page.keyboard.press("Escape");
  await expect(page.getByRole("button", { name: "Guide" })).toBeFocused();
  await page.getByRole("button", { name: "Examples" }).press("Enter");
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("Enter");
  await expect(verdict(page)).toContainText("within 2 steps");

  await page.route("**/leash-*.wasm", () => {});
  await page.reload({ waitUntil: "commit" });
  await expect(page.locator(".spinner")).toHaveCSS("animation-name", "none");
});
