// The tutorial, the guide and the examples, followed as a newcomer would.
import AxeBuilder from "@axe-core/playwright";
import { readdir, readFile } from "node:fs/promises";
import path from "node:path";
import { expect, repoDir, test } from "./harness.js";
import { firstScreen } from "./support/solved.js";

const verdict = (page) => page.getByRole("status", { name: "Verdict" });

async function replaceText(page, text) {
  await page.getByRole("textbox", { name: "Scenario text" }).click();
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.insertText(text);
}

test("the tutorial leads from an empty editor to a shared link", async ({ page, newProfile }) => {
  const tutorial = await readFile(path.join(repoDir, "docs", "tutorial.md"), "utf8");
  // The first block and the first verdict are those of the drawing, which drawing.spec.js follows.
  const [, calm, windy, schedule] = [...tutorial.matchAll(/```leash.*\n([^`]*)```/g)].map((block) => block[1]);
  const [, ...verdicts] = [...tutorial.matchAll(/^> (.*)/gm)].map((quote) => quote[1]);
  await page.goto("./");
  await firstScreen(page);
  await page.getByRole("button", { name: "New", exact: true }).click();
  await page.getByRole("button", { name: "Done" }).click();
  await page.getByRole("textbox", { name: "Scenario text" }).click();
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.press("Delete");
  // Key by key, so that completion and indentation have their chance to get in the way.
  await page.keyboard.type(calm.replace(/^ +/gm, ""));
  await expect(verdict(page)).toContainText(verdicts[0]);
  expect(await page.locator("leash-editor").evaluate((editor) => editor.text)).toBe(calm);

  await replaceText(page, windy.replace("  label", "  river -> base : gust\n  label"));
  await expect(verdict(page)).toContainText("No supervisor");
  await replaceText(page, windy + schedule);
  await expect(verdict(page)).toContainText(verdicts[1]);
  for (const step of [1, 2, 3]) {
    await page.getByRole("group", { name: "Events" }).getByRole("button", { name: /^wait/ }).click();
    await expect(page.getByRole("heading", { name: `Step ${step} ` })).toBeVisible();
  }
  await page.getByRole("button", { name: "Share" }).click();
  const link = await page.getByRole("textbox", { name: "Link" }).inputValue();

  const other = await (await newProfile()).newPage();
  await other.goto(link);
  await expect(other.getByRole("heading", { name: "Step 3 Rank 3 Level 3" })).toBeVisible();
  await expect(other.getByRole("group", { name: "Events" }).getByRole("button", { disabled: false })).toHaveText([/^\s*descend/]);
});

test("the guide fits a phone, is accessible, and what it shows works", async ({ page }) => {
  await page.setViewportSize({ width: 375, height: 700 });
  await page.goto("./");
  const guide = page.getByRole("dialog", { name: "Guide" });
  const open = () => page.getByRole("button", { name: "Guide" }).click();
  await open();
  for (const link of await guide.getByRole("link").all()) expect((await page.request.get(await link.getAttribute("href"))).ok()).toBe(true);
  const shown = {};
  for (const topic of ["Keyboard", "Goals", "Language", "Method"]) {
    await guide.getByRole("button", { name: topic }).click();
    await expect(guide.getByRole("button", { name: topic })).toHaveAttribute("aria-pressed", "true");
    expect(await guide.locator(".body").evaluate((body) => body.scrollWidth - body.clientWidth)).toBe(0);
    expect((await new AxeBuilder({ page }).include("dialog").analyze()).violations).toEqual([]);
    shown[topic] = await guide.locator("pre, td:first-child code").allTextContents();
  }
  await guide.getByRole("button", { name: "Open the first lesson" }).click();
  await expect(page).toHaveTitle(/First lesson/);
  await open();
  await guide.getByRole("button", { name: "no supervisor" }).click();
  await expect(verdict(page)).toContainText("No supervisor");

  await replaceText(page, shown.Language[0]);
  await expect(verdict(page)).toContainText("within 2 steps");
  const goals = shown.Goals.map((formula) => `goal ${formula}\n`).join("");
  await replaceText(page, `const N = 2\nvar parts : 0..3 = 3\nplant P {\ninitial s\ns -> s : tick\nlabel s : a b done done1 done2\nstates t\nlabel t : bad\n}\n${goals}`);
  await expect(verdict(page)).toContainText("within 5 steps");
});

test("every example opens, solves and is drawn", async ({ page }) => {
  const files = (await readdir(path.join(repoDir, "examples"))).filter((file) => file.endsWith(".leash"));
  expect(files.length).toBeGreaterThanOrEqual(8);
  for (const file of files) {
    await page.goto("about:blank");
    await page.goto(`./#example=${path.basename(file, ".leash")}`);
    await expect(verdict(page)).toContainText(file.startsWith("slippery") ? "No supervisor" : "A supervisor exists");
    const source = await readFile(path.join(repoDir, "examples", file), "utf8");
    await expect(page.locator(/^map /m.test(source) ? "leash-world .token .face" : "leash-diagram .node").first()).toBeVisible();
    // A component with no states shows its lines, and hides its diagram.
    await expect(page.locator("leash-diagram:not([state=ready], [hidden])")).toHaveCount(0);
    expect(await page.locator("leash-editor").evaluate((editor) => editor.text)).toBe(source);
  }
});
