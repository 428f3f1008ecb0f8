// Hidden events and choices: the reader is the plant, and the supervisor has only an estimate.
import { expect, test } from "./harness.js";
import { diagram, event, events, now, open, press, retype, settled, text, verdict } from "./support/playground.js";
import { expectAccessible, openDialog } from "./support/sharing.js";

const coin = `uncontrollable beep
plant Coin {
  initial hand pocket
  pocket -> heads tails : toss
  hand -> heads tails : toss
  heads -> shown : look
  tails -> tails : look
  shown -> won : beep
  tails -> heads : flip
  heads -> tails : flip
}
goal F Coin.won
`;

const known = (page) => page.locator(".knowledge dd");
const tile = (page) => page.locator(".tiles leash-diagram").first();

test("the plant takes a hidden event, and the supervisor learns only what it sees", async ({ page }) => {
  await open(page, { example: "in-the-dark" });
  await expect(verdict(page)).toContainText("within 4 observed events");
  await event(page, "roll_far").click();
  await expect(known(page)).toHaveText(["far", "ramp or near or far"]);
  await expect(now(page)).toContainText("Step 0");
  await expect(event(page, "west")).toContainText("the robot may be in near, where it leads to stairs");
  await expect(tile(page).locator(".node.current")).toHaveText(/\bfar\b/);
  await expect(tile(page).locator(".node.possible")).toHaveCount(3);
  await expect(tile(page).locator(".edge.unseen")).toHaveCount(2);
  // What is only possible differs from the rest in its outline, and not in colour alone.
  await expect(tile(page).locator(".node.possible:not(.current) :is(ellipse, path)").first()).not.toHaveCSS("stroke-dasharray", "none");
  await expectAccessible(page);

  await event(page, "feel").click();
  await event(page, "wall").click();
  await expect(known(page)).toHaveText(["far", "far"]);
  await expect(now(page)).toContainText("Step 2");
  await expect(page.getByRole("button", { name: "Unseen: roll_far" })).toBeVisible();
  await event(page, "west").click();
  await event(page, "plug_in").click();
  await expect(page.locator(".ending")).toContainText("Goal met in 4 observed events");
});

test("the observer and the ranks show estimates, and views that do not apply are gone", async ({ page }) => {
  await open(page, { example: "in-the-dark" });
  await expect(page.getByRole("navigation", { name: "Views" }).getByRole("button")).toHaveText(["Play", "Schedule", "Verify"]);
  await page.getByRole("group", { name: "Diagram", exact: true }).getByRole("button", { name: "Observer" }).click();
  await expect(diagram(page).locator(".node.current")).toContainText("ramp or near or far");
  await expect(diagram(page).locator(".edge.enabled")).toHaveText(/feel/);
  await press(page, "Product");
  await expect(diagram(page).locator(".node.possible")).toHaveCount(3);
  await press(page, "Ranks");
  await expect(page.locator(".ranks tr[aria-current]")).toContainText("ramp or near or far");

  await open(page, { example: "first-lesson" });
  await expect(page.getByRole("button", { name: "Compare" })).toBeVisible();
  await expect(page.getByRole("button", { name: "Observer" })).toHaveCount(0);
});

test("the plant's picks of start and target survive in a link", async ({ page, newProfile }) => {
  await open(page, { src: coin });
  await expect(events(page).locator("strong")).toHaveText(["start in hand", "start in pocket"]);
  await event(page, "start in pocket").click();
  await event(page, "toss → tails").click();
  await expect(known(page)).toHaveText(["tails", "heads or tails"]);

  const link = await (await openDialog(page, "Share")).getByRole("textbox", { name: "Link", exact: true }).inputValue();
  const other = await (await newProfile()).newPage();
  await other.goto(link);
  await expect(known(other)).toHaveText(["tails", "heads or tails"]);
  await expect(other.getByRole("navigation", { name: "Trace" }).getByRole("button")).toHaveText(["initial", "start in pocket", "toss → tails"]);
  await press(other, "Finish at random");
  await expect(other.locator(".ending")).toContainText("Goal met");
});

test("with no supervisor, the runs that look alike are shown, and a repair makes an event observable", async ({ page }) => {
  await open(page, { example: "in-the-dark" });
  await retype(page, "unobservable roll_near", "unobservable rail wall roll_near");
  await expect(verdict(page)).toContainText("No supervisor exists");
  await expect(page.getByRole("region", { name: "Cause" })).toContainText("A supervisor would exist if it saw every event.");
  await expect(page.getByRole("list", { name: "Runs that look alike" }).getByRole("listitem")).toHaveText([/roll_near\s*ends in near, which needs east/, /roll_far\s*ends in far, where east leads to stairs/]);
  await settled(page);
  await expect(tile(page).locator(".edge.walk")).toHaveCount(2);
  await expectAccessible(page);

  await press(page, "Play against the plant");
  await event(page, "east").click();
  await expect(page.locator(".ending")).toContainText("the robot may be in stairs");

  await press(page, "Why not");
  await page.getByRole("button", { name: "solvable if roll_near were observable The goal" }).click();
  await expect(verdict(page)).toContainText("within 3 observed events");
  expect(await text(page)).toContain("\nunobservable rail wall roll_far\n");
});

test("the exercise keeps the true state from the learner", async ({ page }) => {
  await page.goto("./?embed=exercise#example=in-the-dark");
  const pattern = page.getByRole("group", { name: "Control pattern" }).getByRole("checkbox");
  await expect(pattern.locator("strong")).toHaveText(["east", "west", "feel"]);
  await expect(known(page)).toHaveText(["ramp or near or far"]);
  await expect(tile(page).locator(".node.possible")).toHaveCount(3);
  await expect(tile(page).locator(".node.current")).toHaveCount(0);
  await pattern.filter({ hasText: "feel" }).click();
  await press(page, "Check");
  await expect(page.getByRole("status", { name: "Feedback" })).toContainText("Right.");
  await press(page, "Next step");
  await expect(pattern.locator("strong")).toHaveText(["rail", "wall"]);
});

test("leash.js supervises on estimates", async ({ page }) => {
  await open(page, { example: "in-the-dark" });
  const answers = await page.evaluate(async (source) => {
    const leash = await import(new URL("leash.js", document.baseURI).href);
    const control = await leash.supervisor(source);
    const refused = await control.step("roll_near").catch((error) => error.message);
    return { refused, now: control.current(), normal: await leash.supcon(source, { marked: true }) };
  }, await text(page));
  expect(answers.refused).toContain("unobservable");
  expect(answers.now).toMatchObject({ rank: 4, enabled: ["feel"], possible: 3 });
  expect(answers.normal.estimates.states).toBeGreaterThan(1);
});
