// What the tasks hide, what their hints cost, and how a lecturer sets one. The course's tests answer them.
import { expect, test } from "./harness.js";
import { answerGoal, answerPattern, answerRanks, answerSupervisor, checks, counterexample, expectFinished, listen, playOut, result, takeHint } from "./support/exercise.js";
import { button, expectAccessible, expectText, open, openDialog } from "./support/sharing.js";

const cliff = `# Get home.
title The cliff
uncontrollable slide
plant Walker {
  initial top
  top -> slope : walk
  top -> pit : jump
  slope -> home : slide
  forbidden pit
}
goal F Walker.home # a secret
permissiveness none
`;

const at = (task, text = cliff) => `./?embed=exercise&task=${task}#src=${encodeURIComponent(text)}`;

/** Notes all that is ever in the page, even for a moment. */
function watch() {
  window.seen = "";
  const markup = (root) => root.innerHTML + [...root.querySelectorAll("*")].map((part) => (part.shadowRoot ? markup(part.shadowRoot) : "")).join("");
  window.look = () => (window.seen += document.querySelector(".embedded") ? markup(document.body) : "");
  new MutationObserver(window.look).observe(document, { childList: true, subtree: true });
}

test.beforeEach(({ page }) => listen(page));

for (const [task, example, secret] of [
  ["blind", "museum", /rank \d|Rank <span>\d|heat\d|no winning way/],
  ["ranks", "first-lesson", /rank \d|heat\d|losing"|legal|neutral/],
  ["goal", "museum", /rank \d|heat\d|Goal automaton|Left to do|goal [F!(]|no winning way/],
  ["supervisor", "factory", /rank \d|Classical|\[Buffer/],
]) {
  test(`no tab or button of the task ${task} gives its answer away`, async ({ page }) => {
    await page.addInitScript(watch);
    await page.goto(`./?task=${task}#example=${example}`);
    await expect(button(page, "Check")).toBeVisible();
    const look = async () => {
      await expect(page.locator("leash-diagram[state=busy]")).toHaveCount(0);
      const state = page.locator(".node:has(text)").locator("visible=true").first();
      if (await state.count()) await state.dispatchEvent("click");
      await page.evaluate(() => window.look());
    };
    await expect(page.locator(".node, .token").locator("visible=true").first()).toBeVisible();
    await look();
    for (const tab of await page.getByRole("group", { name: "Diagram" }).getByRole("button").all()) {
      await tab.click();
      await look();
    }
    await expect(page.getByRole("link")).toHaveCount(0);
    await expect(page.getByRole("navigation", { name: "Views" })).toHaveCount(0);
    const seen = await page.evaluate(() => window.seen);
    expect(seen).toContain("Check");
    expect(seen.match(secret)?.[0]).toBeUndefined();
  });
}

test("blind plays a mistake, and a hint halves its step", async ({ page }) => {
  await page.goto(at("blind"));
  await answerPattern(page, 0, ["jump"]);
  await expect(checks(page).getByRole("listitem")).toHaveText(["walk", "jump"]);
  await expect(counterexample(page)).toHaveText(["initial", "walk", "slide"]);
  await button(checks(page), "jump").click();
  await expect(page.locator(".node.current")).toHaveText("pit");
  await button(page, "Next step").click();
  await expect(checks(page)).toHaveCount(0);
  await expect(page.locator(".node.current", { hasText: "slope" })).toBeVisible();

  await expect(page.getByRole("checkbox")).not.toContainText("rank");
  await takeHint(page);
  await expect(page.getByRole("checkbox")).toContainText("to rank 0");
  await playOut(page, 1, () => ["slide"]);
  await expectFinished(page, [{ task: "blind", events: ["walk", "slide"], correct: 1, total: 2, hints: 1, score: 0.25 }]);
});

test("an answer that cannot be read costs nothing, and a hint costs a quarter", async ({ page }) => {
  for (const [task, unreadable, complaint, hint, right] of [
    ["ranks", () => answerRanks(page, { top: 2 }), "or mark it losing", "highest rank is 2", () => answerRanks(page, { slope: 1, home: 0, pit: "losing" })],
    ["goal", () => answerGoal(page, "G Walker.home"), "Column 1", "shape F …", () => answerGoal(page, "F Walker.home")],
    ["supervisor", () => answerSupervisor(page, ["on jump [nope]"]), "Line 2", "refuse jump", () => answerSupervisor(page, ["events jump"])],
  ]) {
    await page.goto(at(task));
    await unreadable();
    await expect(result(page)).toContainText(complaint);
    await takeHint(page);
    await expect(result(page)).toContainText(hint);
    await right();
    await expect(result(page)).toContainText("Right. Your score: 75%, after 1 hint.");
    await expectFinished(page, [{ task, mistakes: 0, hints: 1, score: 0.75 }]);
  }
});

test("patterns is the task of an exercise that names none, and its hint counts the events", async ({ page }) => {
  await page.goto(`./?embed=exercise#src=${encodeURIComponent(cliff)}`);
  await takeHint(page);
  await expect(page.getByRole("status", { name: "Feedback" })).toHaveText("The right pattern has 1 event.");
  await playOut(page, 0, (step) => [["walk", "slide"][step]]);
  await expectFinished(page, [{ correct: 2, total: 2, hints: 1, score: 0.75 }]);
});

test("an empty supervisor is shown what goes wrong, and earns nothing", async ({ page }) => {
  // The model has taken the name that the student starts with.
  await page.goto(at("supervisor", `${cliff}var n : 0..1\nspec Supervisor {\n on walk / n := 1\n}\nforbidden n == 0 & Walker.home\n`));
  await expect(page.getByRole("list", { name: "Facts" }).getByRole("listitem")).toHaveText(["forbidden n == 0 & Walker.home", "var n : 0..1"]);
  await button(page, "Check").click();
  await expect(result(page)).toContainText("has no score");
  await expect(counterexample(page)).toHaveText(["initial", "jump"]);
  await answerSupervisor(page, ["initial idle"]);
  await expect(result(page)).toContainText("has no score");
  await answerSupervisor(page, ["on jump [false]"]);
  await expectFinished(page, [{ score: 1 }]);
});

test("an embed that cannot be an exercise says why, and earns nothing", async ({ page }) => {
  for (const [task, text, reason] of [
    ["patterns", cliff.replace("F Walker.home", "Walker.top"), "met from the start"],
    ["blind", cliff.replace("slide\n", "slide jump\n"), "it has no supervisor"],
    ["goal", cliff.replace("F Walker.home", "G !Walker.home"), "a rule or a duty"],
    ["ranks", "plant {", "cannot be set as it is: expected a name for the plant"],
    ["essay", cliff, "no task called “essay”"],
  ]) {
    await page.goto(at(task, text));
    await expect(page.getByRole("alert")).toContainText(reason);
    await expectFinished(page, []);
  }
});

test("a lecturer picks a task, writes its question, tries it, and pastes it elsewhere", async ({ page, serve }) => {
  const text = cliff.replace("# Get home.\n", "");
  await open(page, `./#src=${encodeURIComponent(text)}`);
  const dialog = await openDialog(page, "Share");
  for (const choice of ["Exercise", "Script", "Goal"]) await button(dialog, choice).click();
  await expect(dialog.getByRole("alert")).toContainText("does not suit the task goal: it has no question");
  await expect(dialog.getByLabel("Snippet")).toHaveCount(0);

  const preview = dialog.frameLocator("iframe");
  await button(dialog, "Start from the goal in words").click();
  await expect(preview.locator(".question")).toHaveText("Reach Walker.home.");
  await dialog.getByLabel("Question").fill("Get <b>home</b>.\n\ngoal false");
  await expect(preview.locator(".question p")).toHaveText(["Get <b>home</b>.", "goal false"]);
  await answerGoal(preview, "F Walker.slope");
  await expect(result(preview)).toContainText("Not yet.");
  await expectAccessible(page);
  const snippet = await dialog.getByLabel("Snippet").inputValue();
  await button(dialog, "Close").click();
  await expectText(page, text);

  await page.goto((await serve({ root: null, files: { "index.html": snippet } })).url);
  await page.evaluate(() => document.addEventListener("finished", ({ detail }) => (document.title = `${detail.task} ${detail.score}`)));
  await answerGoal(page.frameLocator("iframe"), "F Walker.home");
  await expect(page).toHaveTitle("goal 1");
});
