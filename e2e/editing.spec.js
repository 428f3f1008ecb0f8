import { expect, test } from "./harness.js";
import { event, now, open, press, retype, settled, text, verdict } from "./support/playground.js";

test("broken text is underlined while the last result stays, stale and playable", async ({ page }) => {
  await open(page, { example: "first-lesson" });
  await expect(page.getByRole("list", { name: "Goals, as parsed" })).toContainText("F tea");
  await retype(page, "F tea", "F tae");
  await expect(page.locator(".cm-lintRange-error")).toHaveText("tae");
  await expect(verdict(page)).toContainText(/within 2 steps.\s+Stale\s+Line \d+: unknown proposition.*tea/);
  await event(page, "wait").click();
  await expect(now(page)).toContainText("Step 1");
  await page.getByRole("list", { name: "Problems" }).getByRole("button").click();
  await expect(page.getByRole("textbox", { name: "Scenario text" })).toBeFocused();

  await retype(page, "tae", "Kettle.hea");
  await page.keyboard.press("Control+Space");
  await page.getByRole("option", { name: "Kettle.heating" }).click();
  await expect(verdict(page)).toHaveText("A supervisor exists. It can force the goal within 1 step.");
  await expect(page.locator(".cm-lintRange-error")).toHaveCount(0);

  await retype(page, "deadline 4", "deadline 0");
  await expect(page.locator(".cm-lintRange-warning")).toContainText("deadline");
  await expect(page.getByRole("list", { name: "Problems" })).toContainText("Warning");
});

test("a text with no goal yet shows its components", async ({ page }) => {
  await open(page, { src: "plant Door {\n initial shut\n shut -> ajar : push\n}\n" });
  await expect(verdict(page)).toContainText("No goal yet");
  await expect(page.locator(".figure.component .node")).toHaveText(["shut", "ajar"]);
});

test("every example opens from the menu, with something to try", async ({ page }) => {
  await open(page, { src: "" });
  await press(page, "Examples");
  const titles = await page.locator("#examples .item strong").allTextContents();
  expect(titles.length).toBeGreaterThanOrEqual(8);
  await page.keyboard.press("Escape");
  for (const title of titles) {
    await press(page, "Examples");
    await page.locator("#examples").getByText(title, { exact: true }).click();
    await expect(page).toHaveTitle(`${title} · Leash`);
    await expect(verdict(page)).toContainText(title.includes("no supervisor") ? "No supervisor exists" : "A supervisor exists");
    await settled(page);
    const picture = /^map /m.test(await text(page)) ? "leash-world .token" : ".figure.main .node";
    await expect(page.locator(picture).first()).toBeAttached();
    await expect(page.locator("leash-diagram[state=failed]")).toHaveCount(0);
    expect(await text(page)).toContain("# Try:");
  }
});

test("New opens an empty drawing, and keeps the edited one", async ({ page }) => {
  await open(page, { example: "first-lesson" });
  await retype(page, "deadline 4", "deadline 3");
  await press(page, "New");
  await expect(page).toHaveTitle("New model · Leash");
  await expect(verdict(page)).toContainText("No goal yet");
  await expect(page.getByRole("list", { name: "Problems" })).toBeHidden();
  await expect(page.getByRole("application", { name: "Drawing of Machine" })).toBeFocused();
  await press(page, "Go back to it");
  await expect.poll(() => text(page)).toContain("deadline 3");
});

test("an emptied editor drops the old result, and draws the new plant before it has a goal", async ({ page }) => {
  await open(page, { example: "first-lesson" });
  await page.getByRole("textbox", { name: "Scenario text" }).press("ControlOrMeta+a");
  await page.keyboard.press("Delete");
  await expect(verdict(page)).toContainText("No verdict yet");
  await expect(page.getByRole("region", { name: "A scenario looks like this" })).toContainText("plant Machine {");
  await page.keyboard.insertText("plant Door {\n initial shut\n shut -> ajar : push\n}\n");
  await expect(page.locator(".figure.component .node")).toHaveText(["shut", "ajar"]);
});
