// Answers exercises as a student does. `view` is a page or a frame.
import { expect } from "../harness.js";
import { button } from "./sharing.js";

export const result = (view) => view.getByRole("status", { name: "Result" });
export const checks = (view) => view.getByRole("region", { name: "Checks" });
export const counterexample = (view) => checks(view).getByRole("navigation", { name: "Counterexample" }).getByRole("button");
export const takeHint = (view) => view.getByRole("button", { name: /^Hint/ }).click();
export const rankOf = (view, state) => view.getByRole("textbox", { name: new RegExp(`^${state} ·`) });

/** Notes the detail of each `finished` that a window is sent. */
export const listen = (page) =>
  page.addInitScript(() => {
    window.finished = [];
    addEventListener("message", ({ data }) => data?.leash === "finished" && window.finished.push(data.detail));
  });

export const expectFinished = (page, details) => expect.poll(() => page.evaluate(() => window.finished)).toMatchObject(details);

export async function answerRanks(view, ranks) {
  for (const [state, rank] of Object.entries(ranks)) {
    if (rank === "losing") await view.getByRole("button", { name: `Losing: ${state} ·` }).click();
    else await rankOf(view, state).fill(String(rank));
  }
  await button(view, "Check").click();
}

export async function answerGoal(view, formula) {
  await view.getByRole("textbox", { name: "Your formula" }).fill(formula);
  await button(view, "Check").click();
}

export async function answerSupervisor(view, lines) {
  const editor = view.getByRole("textbox", { name: "Your supervisor" });
  await editor.press("ControlOrMeta+a");
  await editor.page().keyboard.insertText(`spec Mine {\n${lines.join("\n")}\n}\n`);
  await button(view, "Check").click();
}

/** Enables some events, and checks that pattern. */
export async function answerPattern(view, step, events) {
  await expect(view.getByRole("heading", { name: new RegExp(`^Step ${step}\\s*Rank`) })).toBeVisible();
  for (const event of events) await view.getByRole("checkbox").filter({ has: view.getByText(event, { exact: true }) }).click();
  await button(view, "Check").click();
}

/** Answers each step from the given one on. patternAt gets the step and the events on offer. */
export async function playOut(view, step, patternAt) {
  for (; ; step++) {
    await expect(view.getByRole("heading", { name: new RegExp(`^Step ${step}\\s*Rank`) })).toBeVisible();
    if (await button(view, "Try again").isVisible()) return step;
    await answerPattern(view, step, await patternAt(step, await view.getByRole("checkbox").locator("strong").allTextContents()));
    await expect(view.getByRole("status", { name: "Feedback" })).toContainText("Right.");
    await button(view, "Next step").click();
  }
}
