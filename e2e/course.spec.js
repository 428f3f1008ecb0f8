// The short course: each page's model is alive, and its task is answered wrongly and then rightly.
import { readFileSync } from "node:fs";
import { expect, siteDir, test } from "./harness.js";
import { Sheet } from "./support/drawing.js";
import { answerGoal, answerPattern, answerRanks, answerSupervisor, checks, counterexample, expectFinished, listen, playOut, result } from "./support/exercise.js";
import { button, expectAccessible, open, openDialog, take, textOf, verdict, write } from "./support/sharing.js";

test.beforeEach(({ page }) => listen(page));

/** Scrolls to an embed, and returns its frame. */
async function embed(page, label) {
  const element = page.locator(`leash-playground[label^="${label}"]`);
  await element.scrollIntoViewIfNeeded();
  return element.frameLocator("iframe");
}

/** With the feedback on show, a task must be accessible and must fit a phone. */
async function expectFit(page, task) {
  await page.setViewportSize({ width: 390, height: 700 });
  await page.emulateMedia({ colorScheme: "dark", reducedMotion: "reduce" });
  for (const view of [page, task]) await expect.poll(() => view.locator("html").evaluate((html) => html.scrollWidth - html.clientWidth)).toBe(0);
  await expectAccessible(page);
}

test("the Guide leads to the course, whose first page is on composition", async ({ page: playground, context }) => {
  await open(playground, "./#example=first-lesson");
  const guide = await openDialog(playground, "Guide");
  const course = guide.getByRole("link", { name: "A short course" });
  await playground.setViewportSize({ width: 1366, height: 768 });
  await expect(course).toBeInViewport({ ratio: 1 });
  const [page] = await Promise.all([context.waitForEvent("page"), course.click()]);
  const pages = page.getByRole("navigation", { name: "The course" }).getByRole("link");
  await expect(pages).toHaveCount(6);
  for (const link of await pages.all()) expect(readFileSync(`${siteDir}/${await link.getAttribute("href")}`, "utf8")).toContain("<leash-playground task=");

  const kitchen = await embed(page, "The cook");
  for (const event of ["cook", "hand_over", "cook"]) await take(kitchen, event);
  await expect(kitchen.getByRole("group", { name: "Events" }).getByRole("button")).toHaveText([/serve/]);

  const task = await embed(page, "Task");
  const drawing = new Sheet(task);
  await drawing.addState("free", { x: 120, y: 140 });
  await drawing.addState("taken", { x: 380, y: 140 });
  for (const event of ["east_on", "west_on"]) await drawing.connect("free", "taken", event);
  await drawing.connect("taken", "free", "east_off");
  await button(task, "Check").click();
  await expect(result(task)).toContainText("3 of 4 properties hold: yours is not maximal. Your score: 75%.");
  await expect(counterexample(task)).toHaveText(["initial", "west_on", "west_off"]);
  await drawing.connect("taken", "free", "west_off");
  await expect(task.getByRole("textbox", { name: "Your supervisor" })).toContainText("west_off");
  await button(task, "Check").click();
  await expect(result(task)).toContainText("Right. Your score: 100%.");
});

test("controllability and blocking", async ({ page }) => {
  await page.goto("./lesson-control.html");
  const bath = await embed(page, "The bath");
  await button(bath, "Verify").click();
  await expect(checks(bath).getByRole("listitem")).toHaveText(["Not controllable", "Blocking", "Safe"]);

  const task = await embed(page, "Task");
  await answerSupervisor(task, ["on bake [Shelf.empty]"]);
  await expect(counterexample(task)).toHaveText(["initial", "bake", "done", "load", "shortcut"]);
  await expect(task.locator(".node.current", { hasText: "bogged" })).toBeVisible();
  await expectFit(page, task);
  await answerSupervisor(task, ["on bake [Shelf.empty]", "on shortcut [false]"]);
  await expectFinished(page, [
    { task: "supervisor", correct: 3, total: 4, score: 0.75 },
    { correct: 4, score: 1 },
  ]);
});

test("co-safe goals, in a copy of the page on another host", async ({ page, serve, baseURL }) => {
  const copy = (name) => readFileSync(`${siteDir}/${name}`, "utf8").replace('"embed.js"', `"${baseURL}embed.js"`);
  await page.goto((await serve({ root: null, files: { "index.html": copy("lesson-goals.html"), "lesson.css": copy("lesson.css") } })).url);
  await expect(verdict(await embed(page, "Two errands"))).toContainText("within 3 steps");

  const task = await embed(page, "Task");
  await answerGoal(task, "F(Robot.shelf & F Robot.desk)");
  await expect(checks(task)).toContainText("the formula is met, and the goal is not");
  await expect(counterexample(task)).toHaveCount(15);
  await expect(task.locator("leash-world")).toContainText("the counterexample");
  await expectFit(page, task);
  // Not the scenario's own formula, nor one with the same meaning in every plant.
  await answerGoal(task, "(!Robot.wet U Robot.shelf) & F(Robot.shelf & X X F Robot.desk)");
  await expectFinished(page, [
    { task: "goal", score: 0 },
    { task: "goal", score: 1 },
  ]);
});

test("ranks", async ({ page }) => {
  await page.goto("./lesson-ranks.html");
  const printer = await embed(page, "The printer");
  await expect(verdict(printer)).toContainText("No supervisor");
  await write(printer, (await textOf(printer)).replace("}", "  idle -> printed : hand_feed\n}"));
  await expect(verdict(printer)).toContainText("A supervisor exists");

  const task = await embed(page, "Task");
  await answerRanks(task, { camp: 2, ridge: 1, hut: 2, wall: 1, top: 0, glacier: "losing", crevasse: "losing" });
  await expect(checks(task)).toContainText("You gave (ridge · q0) the rank 1. Where an event is uncontrollable");
  await expect(task.locator(".node.current")).toContainText("ridge");
  await button(task, "Back").click();
  await expect(task.locator(".node.current")).toContainText("camp");
  await expectFit(page, task);
  await answerRanks(task, { camp: 4, ridge: 3 });
  await expectFinished(page, [
    { task: "ranks", correct: 5, total: 7, mistakes: 2 },
    { correct: 7, score: 1 },
  ]);
});

test("the leash", async ({ page }) => {
  await page.goto("./lesson-leash.html");
  await take(await embed(page, "The kettle"), "wait");

  // With a deadline, an event is on if the harbour can still be reached in time. The events on offer tell the place.
  const ranksAfter = { cast_off: { cast_off: 2, linger: 3 }, sail: { sail: 1, turn_back: 3 }, dock: { dock: 0, linger: 1, turn_back: 2 } };
  const pattern = (step, offered) => offered.filter((event) => step + ranksAfter[offered.find((key) => key in ranksAfter)][event] < 6);
  const task = await embed(page, "Task");
  await answerPattern(task, 0, ["cast_off"]);
  await expect(task.getByRole("status", { name: "Feedback" })).toContainText("Too strict.");
  await button(task, "Next step").click();
  const steps = await playOut(task, 1, pattern);
  await button(task, "Try again").click();
  await playOut(task, 0, pattern);
  await expectFinished(page, [{ task: "patterns", correct: steps - 1, total: steps }, { score: 1 }]);
});

test("hidden events and patrols", async ({ page }) => {
  await page.goto("./lesson-beyond.html");
  for (const label of ["The robot", "The patrol"]) await expect(verdict(await embed(page, label))).toContainText("A supervisor exists");

  // Unweighed, the parcel takes three steps; once its weight is known, one.
  const task = await embed(page, "Task");
  const finish = async (from) => {
    let reading;
    await playOut(task, from, async (step, offered) => {
      if (offered.some((event) => event.startsWith("reads"))) return (reading = offered);
      if (!reading) return step === 0 ? ["wait", "weigh"] : ["weigh"];
      const known = await task.getByRole("definition").innerText();
      return [known.includes("light") ? "belt" : "crane", ...(step < 3 ? ["wait"] : [])];
    });
  };
  await answerPattern(task, 0, ["belt", "wait", "weigh"]);
  await expect(task.getByRole("status", { name: "Feedback" })).toContainText("Too permissive.");
  await expectFit(page, task);
  await button(task, "Next step").click();
  await expect(task.getByRole("heading", { name: /^Step 1/ })).toBeVisible();
  await finish(1);
  await button(task, "Try again").click();
  await finish(0);
  await expectFinished(page, [{ task: "blind", mistakes: 1 }, { score: 1 }]);
});
