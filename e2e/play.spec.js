import { expect, test } from "./harness.js";
import { diagram, event, events, now, open, press, replay, retype, text, verdict } from "./support/playground.js";
import { firstScreen } from "./support/solved.js";

test("the first screen is the solved surveillance example, and a run clicks through to rank 0", async ({ page }) => {
  await page.goto("./");
  await firstScreen(page);
  await expect(verdict(page)).toHaveText("A supervisor exists. It can force the goal within 14 steps.");
  await expect(page.getByRole("list", { name: "Sizes" }).getByRole("listitem")).toHaveText([
    "Plant: 18 states, 40 transitions",
    "Goal: 6 states",
    "Product: 79 states, 182 transitions",
    "α = 91",
    /^\s*Explicit engine/,
  ]);
  await expect(page.locator("leash-diagram .node.current")).toHaveText(["x0", "y0", "14"]);
  for (const part of [page.locator("leash-editor"), diagram(page), event(page, "go1"), page.getByRole("img", { name: "Rank against Step" })]) {
    await expect(part).toBeInViewport({ ratio: 1 });
  }
  expect(await page.evaluate(() => [document.documentElement.scrollWidth, document.documentElement.scrollHeight])).toEqual([1366, 768]);

  const layout = () => diagram(page).locator(".node text").evaluateAll((all) => all.map((t) => [t.getScreenCTM().e, t.getScreenCTM().a, t.outerHTML]));
  const before = await layout();
  for (let step = 1; step <= 14; step++) {
    await events(page).filter({ hasText: /lowers the rank|On: uncontrollable/ }).first().click();
    await expect(now(page)).toHaveText(new RegExp(`Step ${step}\\s+Rank ${14 - step}\\s+Level ${30 - step / 2}\\s*$`));
    await expect(diagram(page).locator(".node.current")).toHaveText(String(14 - step));
  }
  await expect(page.getByText("Goal met in 14 steps")).toBeVisible();
  expect(await layout()).toEqual(before);
});

test("each event says where it leads and why, and the trace goes back and forth", async ({ page }) => {
  await open(page, { example: "first-lesson" });
  await expect(event(page, "wait")).toHaveText(/rank 2 → 2\s+On: detour, up to step 1/);
  await expect(page.locator(".todo")).toHaveText("Left to do open: Reach tea");
  await press(page, "1 not possible");
  await expect(page.getByText("blocked by Kettle in state cold")).toBeVisible();
  await page.keyboard.press("Escape");
  await event(page, "wait").dblclick();
  await expect(event(page, "wait")).toContainText("Off: detour, level too low");
  await event(page, "wait").click({ force: true });
  await expect(page.getByRole("alert").filter({ hasText: "wait is disabled by the level" })).toBeVisible();
  await event(page, "switch_on").click();
  await expect(event(page, "boil")).toContainText("On: uncontrollable");

  await press(page, "Back");
  await expect(now(page)).toContainText("Step 2");
  await press(page, "Step 1: wait");
  await expect(now(page)).toContainText("Step 1");
  await press(page, "Forward");
  await expect(page.getByRole("button", { name: "Step 2: wait" })).toHaveAttribute("aria-current", "true");
  await press(page, "Reset");
  await expect(page.getByRole("navigation", { name: "Trace" }).getByRole("button")).toHaveText(["initial"]);
});

test("random steps follow the seed, and autoplay runs to the goal", async ({ page }) => {
  await open(page, { example: "philosophers" });
  const run = async (button) => {
    await press(page, button);
    await expect(page.getByText("Goal met in")).toBeVisible();
    const trace = await page.getByRole("navigation", { name: "Trace" }).getByRole("button").allTextContents();
    await press(page, "Start again");
    return trace;
  };
  const first = await run("Finish at random");
  await press(page, "Run options");
  await page.getByLabel("Autoplay speed").selectOption("20 steps a second");
  await page.keyboard.press("Escape");
  expect(await run("Autoplay")).toEqual(first);
  await press(page, "Random step");
  await expect(page.getByRole("button", { name: `Step 1: ${first[1]}` })).toBeVisible();
  await press(page, "Reset");
  await press(page, "Run options");
  await page.getByLabel("Seed").fill("7");
  await page.keyboard.press("Escape");
  expect(await run("Finish at random")).not.toEqual(first);
});

test("a pasted sequence stops at the first refused event, and an edit keeps what still holds", async ({ page }) => {
  await open(page);
  await replay(page, "go1, go1 → go1 go2 go3 go4");
  await expect(now(page)).toContainText("Step 4");
  await expect(page.getByText("Event 5 was refused. go3 cannot happen here")).toBeVisible();
  await retype(page, "b=30", "b=14");
  await expect(now(page)).toContainText("Step 2");
  await expect(page.getByText("Event 3 was refused. go1 is disabled by the level")).toBeVisible();
  await press(page, "Undo");
  await expect(now(page)).toContainText("Step 4");
  expect(await text(page)).toContain("b=30");
});

test("the keyboard alone plays a run", async ({ page }) => {
  await open(page, { example: "first-lesson" });
  await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  await expect(page.locator("#results")).toBeFocused();
  for (const [key, step] of [["1", 1], ["ArrowLeft", 0], ["ArrowRight", 1], ["r", 2], ["s", 0]]) {
    await page.keyboard.press(key);
    await expect(now(page)).toContainText(`Step ${step}`);
  }
  // The focus is not lost when its button goes away.
  await event(page, "switch_on").focus();
  await page.keyboard.press("Enter");
  await expect(event(page, "boil")).toBeFocused();
  await page.keyboard.press("Enter");
  await expect(page.getByRole("button", { name: "Start again" })).toBeFocused();
  // In the editor a shortcut is just a letter.
  await retype(page, "kettle", "kettle");
  await page.keyboard.press("s");
  await expect(page).toHaveTitle("First lesson: a kettles · Leash");
  await expect(now(page)).toContainText("Step 2");
});

test("with no supervisor: the cause, the losing play, a duel and a repair", async ({ page }) => {
  await open(page, { example: "slippery-floor" });
  await expect(verdict(page)).toContainText("No supervisor exists");
  await expect(page.getByRole("region", { name: "Cause" })).toContainText("answer every drive with slip, for ever");
  await expect(diagram(page).locator(".edge.walk")).toHaveText(["drive", "drive", "slip"]);

  await press(page, "Play against the plant");
  await event(page, "drive").click();
  await expect(now(page)).toContainText("Step 1");
  await event(page, "drive").click();
  await expect(event(page, "grip")).toBeDisabled();
  await event(page, "slip").click();
  await event(page, "drive").click();
  await expect(page.locator(".ending")).toContainText("no supervisor can rule it out");

  await press(page, "Why not");
  await page.getByRole("button", { name: "if slip were controllable" }).click();
  await expect(verdict(page)).toContainText("within 3 steps");
  expect(await text(page)).toContain("\nuncontrollable grip\n");
  await press(page, "Undo");
  await expect(verdict(page)).toContainText("No supervisor exists");
});

test("the comparison gives the classical supervisor's size and its loop", async ({ page }) => {
  await open(page);
  await press(page, "Compare");
  await expect(page.getByRole("row", { name: "Size" })).toContainText("60 states, 135 transitions");
  await expect(page.getByRole("row", { name: "Longest run" }).getByRole("cell")).toHaveText(["59 steps", "Endless"]);
  await expect(page.getByRole("region", { name: "Loop" })).toContainText(/then for ever\s+go1/);
  await expect(page.getByRole("figure", { name: "Position" }).locator(".edge.walk")).toHaveText(["go1", "go1"]);
  await press(page.getByRole("group", { name: "Diagram", exact: true }), "Product");
  await expect(diagram(page).locator(".edge.walk")).toHaveText(["go1", "go1"]);
});

test("a long run keeps its current step in sight, and says why it outlasted the verdict", async ({ page }) => {
  await open(page);
  await press(page, "Finish at random");
  await expect(page.getByText("The level allowed detours. With none, it takes at most 14.")).toBeVisible();
  await expect(page.getByRole("navigation", { name: "Trace" }).locator("[aria-current]")).toBeInViewport({ ratio: 0.9 });
});

test("the story is told where the editor is out of sight", async ({ page }) => {
  const story = page.locator("p", { hasText: "A robot collects data in room 4" });
  await open(page);
  await expect(story).toBeHidden();
  await page.setViewportSize({ width: 375, height: 700 });
  // On a phone it follows the picture and the events, which need the first screen.
  await expect(story).toBeVisible();
  await page.setViewportSize({ width: 1366, height: 768 });
  for (const mode of ["play", "exercise"]) {
    await page.goto(`./?embed=${mode}#example=surveillance`);
    await expect(page.getByText("Left to do")).toBeVisible();
    await expect(story).toBeInViewport();
    await expect(story).not.toContainText("Try:");
  }
});

test("enlarged diagrams make way for a tab that is pressed, and for another model", async ({ page }) => {
  await open(page, { example: "first-lesson" });
  await press(page, "Enlarge the diagrams");
  await expect(event(page, "wait")).toBeHidden();
  await press(page, "Play");
  await expect(event(page, "wait")).toBeVisible();
  await press(page, "Enlarge the diagrams");
  await page.evaluate(() => (location.hash = "example=factory"));
  await expect(event(page, "turn")).toBeVisible();
});
