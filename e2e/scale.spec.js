import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import path from "node:path";
import { expect, repoDir, test } from "./harness.js";
import { diagram, event, events, now, open, press, retype, settled, text, verdict } from "./support/playground.js";

const sizes = (page) => page.getByRole("list", { name: "Sizes" });
const views = (page) => page.getByRole("navigation", { name: "Views" }).getByRole("button");

async function exactly(page, name) {
  await sizes(page).getByRole("button", { name: /engine/ }).click();
  const digits = await page.getByRole("group", { name: "Exact sizes", exact: true }).locator("dl > div").filter({ hasText: name }).locator("dd").textContent();
  await page.keyboard.press("Escape");
  return digits;
}

test("the carts are stepped from 3 to 40, and forty are played, drawn and sampled", async ({ page }) => {
  test.slow();
  await open(page, { example: "warehouse" });
  const carts = page.getByRole("spinbutton", { name: "N" });
  await carts.fill("3");
  await carts.press("Enter");
  await expect(verdict(page)).toContainText("within 18 steps");
  await expect(sizes(page)).toContainText("Explicit engine");
  for (let n = 4; n <= 40; n++) {
    await press(page, "Increase N");
    if (n % 10 === 0) await expect(verdict(page)).toContainText(`within ${6 * n} steps`, { timeout: 60_000 });
  }
  await expect(sizes(page)).toContainText(/Plant: \d\.\d\s×\s10³[⁰¹²³⁴⁵⁶⁷⁸⁹] states.*Symbolic engine/s);
  expect(await exactly(page, "Product states")).toMatch(/^\d{31,}$/);

  await page.getByRole("searchbox", { name: "Search the events" }).fill("37");
  await expect(events(page)).toHaveCount(1);
  await events(page).click();
  await expect(now(page)).toHaveText(/Step 1\s+Rank 239\s+Level 359/);
  await page.getByRole("button", { name: /not possible/ }).click();
  await expect(page.getByRole("list", { name: "Events that are not possible" })).toContainText("Cart12");
  await page.keyboard.press("Escape");

  await press(page.getByRole("group", { name: "Diagram", exact: true }), "Product");
  await expect(diagram(page).locator(".node.current")).toContainText("reference");
  await press(page, "Ranks");
  await expect(page.getByText(/1–25 of \d\.\d\s×/)).toBeVisible({ timeout: 30_000 });
  await press(page, "Schedule");
  await expect(page.getByText("Exact statistics need every state, so these are sampled.")).toBeVisible({ timeout: 60_000 });
});

test("the waterway lock, dropped on the page, gives ESCET's count to the digit and can be played", async ({ page }) => {
  const folder = path.join(repoDir, "../shared/formats/cif");
  test.skip(!existsSync(folder), "there is no ../shared/formats/cif");
  test.slow();
  const row = (await readFile(path.join(folder, "answers.tsv"), "utf8")).split("\n").find((line) => line.includes("waterway_lock")).split("\t");
  const [, file, states] = row;
  await open(page, { example: "first-lesson" });
  const dataTransfer = await page.evaluateHandle((content) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([content], "waterway_lock.cif"));
    return transfer;
  }, await readFile(path.join(folder, file), "utf8"));
  await page.locator("body").dispatchEvent("drop", { dataTransfer });
  const confirm = page.getByRole("dialog", { name: "Open files" }).getByRole("button", { name: "Open", exact: true });
  await expect(confirm).toBeEnabled({ timeout: 60_000 });
  await confirm.click();
  await expect(verdict(page)).toContainText("No goal yet", { timeout: 90_000 });
  expect(await exactly(page, "Supervisor states")).toBe(states);
  await events(page).first().click();
  await expect(now(page)).toContainText("Step 1");
  await press(page, "Take 20 random steps");
  await expect(now(page)).toContainText("Step 21", { timeout: 30_000 });
});

const oven = "uncontrollable burn\nplant Oven {\n initial cold\n marked cold\n cold -> warm : heat\n warm -> cold : cool\n warm -> hot : boost\n hot -> fire : burn\n}\n";

test("a model with no goal is played under its classical supervisor, and a starter goal is one Undo", async ({ page }) => {
  await open(page, { src: oven });
  await expect(sizes(page)).toContainText("Classical supervisor: 2 states, 2 transitions");
  await expect(page.getByRole("list", { name: "Problems" })).toBeHidden();
  await event(page, "heat").click();
  await expect(event(page, "boost")).toContainText("Off: unsafe, or may block");
  await expect(diagram(page).locator(".node.current")).toHaveText("warm");
  await page.getByRole("button", { name: "Leave the marked states, and come back" }).click();
  await expect(verdict(page)).toContainText("within 2 steps");
  await press(page, "Undo");
  await expect(verdict(page)).toContainText("No goal yet");
  expect(await text(page)).toBe(oven);
});

test("with no goal, Export says how to get a controller, and that works", async ({ page }) => {
  await open(page, { src: oven });
  await press(page, "Export");
  const dialog = page.getByRole("dialog", { name: "Export" });
  await expect(dialog).toContainText("paste its guards into the model and add goal G true");
  await dialog.getByRole("radio", { name: "as guards" }).check();
  const preview = dialog.getByRole("textbox", { name: "Preview" });
  await expect(preview).toHaveValue(/on boost/);
  const guards = await preview.inputValue();
  await press(dialog, "Close");

  await page.getByRole("textbox", { name: "Scenario text" }).click();
  await page.keyboard.press("ControlOrMeta+End");
  await page.keyboard.insertText(`${guards}goal G true\n`);
  await expect(verdict(page)).toContainText("A supervisor exists");
  await press(page, "Export");
  await dialog.getByRole("radio", { name: "Controller in C or Python" }).check();
  await expect(preview).toHaveValue(/sup_enabled/);
  await expect(dialog).not.toContainText("needs a goal");
});

test("a duty is played in rounds, and a link to a long run opens where it was", async ({ page }) => {
  await open(page, { example: "patrol" });
  await expect(verdict(page)).toHaveText("A supervisor exists. It can keep this up for ever, with no round longer than 24 steps.");
  await expect(views(page)).toHaveText(["Play", "Schedule", "Verify"]);
  await press(page, "Finish the round at random");
  await expect(now(page)).toHaveText(/Round 2\s+Rank \d+\s+Level 24/);
  await expect(page.getByRole("button", { name: /which ends round 1/ })).toBeVisible();

  await press(page, "Run options");
  await page.getByRole("button", { name: "Replay a sequence" }).click();
  await page.getByRole("textbox", { name: "Events, from the start" }).fill('"5000 random steps with seed 1"');
  await press(page, "Replay");
  await press(page, "Autoplay");
  await expect(now(page)).toContainText(/Step 500[2-9]/);
  await press(page, "Share");
  const link = await page.getByRole("dialog").getByRole("textbox").first().inputValue();
  await expect(page.getByRole("dialog")).toContainText(/It opens at step 50\d\d of your run/);
  const [, step] = /opens at step (\d+)/.exec(await page.getByRole("dialog").textContent());
  await page.goto("about:blank");
  await page.goto(link);
  await expect(now(page)).toContainText(`Step ${step}`);

  await press(page, "Schedule");
  await expect(page.getByText("The statistics describe the first round.")).toBeVisible();
});

test("with no supervisor, the play names the duty that starves or the rule that breaks", async ({ page }) => {
  await open(page, { example: "lift" });
  await retype(page, "uncontrollable ", "uncontrollable close up ");
  await expect(page.getByRole("region", { name: "Cause" })).toContainText(/the duty G\(Button1\.lit -> F Button1\.dark\)/);
  await page.goto("about:blank");
  await open(page, { src: `${oven.replace("burn", "burn boost heat")}goal G !Oven.fire\n` });
  await expect(page.getByRole("region", { name: "Cause" })).toContainText("the rule G !Oven.fire is broken");
});

test("an exercise on a duty ends with the first round", async ({ page }) => {
  await page.goto(`./?embed=exercise#src=${encodeURIComponent(`${oven}goal G F Oven.warm\npermissiveness none\n`)}`);
  await page.getByRole("checkbox", { name: /heat/ }).click();
  await press(page, "Check");
  await press(page, "Next step");
  await expect(page.getByText(/1 of 1 control patterns right/)).toBeVisible();
});

test("the builder writes a goal with no typing, which is read back, ticked off, and one Undo", async ({ page }) => {
  await open(page, { src: oven });
  await press(page, "Add a goal");
  const builder = page.getByRole("dialog", { name: "Add a goal" });
  await press(builder, "Visit in order");
  await builder.getByRole("combobox", { name: "First" }).selectOption("Oven.warm");
  await builder.getByRole("combobox", { name: "Then" }).selectOption("Oven.cold");
  await expect(builder.getByRole("status")).toContainText("Reach Oven.warm, and later Oven.cold");
  await press(builder, "Add");
  await expect(page.getByRole("list", { name: "Goals, as parsed" })).toContainText("Reach Oven.warm, and later Oven.cold F(Oven.warm & F Oven.cold)");
  await settled(page);

  const checklist = page.getByRole("list", { name: "Left to do" }).getByRole("listitem");
  await expect(checklist).toHaveText(["open: Reach Oven.warm", "open: then Oven.cold"]);
  await event(page, "heat").click();
  await expect(checklist).toHaveText(["done: Reach Oven.warm", "open: then Oven.cold"]);
  await press(page, "Undo");
  await expect.poll(() => text(page)).toBe(oven);
});
