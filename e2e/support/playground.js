// The parts of the playground, found as a user finds them.
import { readFile } from "node:fs/promises";
import { expect } from "@playwright/test";

/** @typedef {import("@playwright/test").Page} Page */

/** @type {(page: Page) => import("@playwright/test").Locator} */
export const verdict = (page) => page.getByRole("status", { name: "Verdict" });

/** @type {(page: Page) => import("@playwright/test").Locator} the step, the rank and the level */
export const now = (page) => page.getByRole("region", { name: "Play" }).getByRole("heading").first();

/** @type {(page: Page) => import("@playwright/test").Locator} */
export const events = (page) => page.getByRole("group", { name: "Events" }).getByRole("button");

/** @type {(page: Page, name: string) => import("@playwright/test").Locator} */
export const event = (page, name) => events(page).filter({ has: page.getByText(name, { exact: true }) });

/** @type {(page: Page) => import("@playwright/test").Locator} the large diagram */
export const diagram = (page) => page.locator(".figure.main leash-diagram");

/** @type {(scope: Page | import("@playwright/test").Locator, name: string) => Promise<void>} */
export const press = (scope, name) => scope.getByRole("button", { name, exact: true }).click();

/** @type {(page: Page) => Promise<string>} */
export const text = (page) => page.locator("leash-editor").evaluate((editor) => editor.text);

/**
 * Waits until the solver is idle and every diagram is drawn.
 * @param {Page} page
 */
export async function settled(page) {
  await expect(verdict(page)).not.toHaveText("Solving…");
  await expect(page.locator(".work, leash-diagram[state=busy]")).toHaveCount(0);
}

/**
 * @param {Page} page
 * @param {{example?: string, src?: string}} [what]
 */
export async function open(page, { example = "surveillance", src } = {}) {
  await page.goto(src === undefined ? `./#example=${example}` : `./#src=${encodeURIComponent(src)}`);
  await settled(page);
}

/**
 * Selects the first place in the editor that holds `old`, and types over it.
 * @param {Page} page
 * @param {string} old
 * @param {string} typed
 */
export async function retype(page, old, typed) {
  const lines = (await text(page)).split("\n");
  const line = lines.findIndex((content) => !content.startsWith("#") && content.includes(old));
  await page.locator("leash-editor").evaluate((editor, at) => editor.reveal(...at), [line + 1, lines[line].indexOf(old) + 1]);
  for (let i = 0; i < old.length; i++) await page.keyboard.press("Shift+ArrowRight");
  await page.keyboard.insertText(typed);
}

/**
 * @param {Page} page
 * @param {string} sequence
 */
export async function replay(page, sequence) {
  await press(page, "Run options");
  await page.getByRole("button", { name: "Replay a sequence" }).click();
  await page.getByRole("textbox", { name: "Events, from the start" }).fill(sequence);
  await press(page, "Replay");
}

/**
 * @param {Page} page
 * @param {string} menu
 * @param {string} format
 * @returns {Promise<{name: string, data: Buffer}>} the file that was saved
 */
export async function save(page, menu, format) {
  await press(page, menu);
  const [download] = await Promise.all([page.waitForEvent("download"), press(page, format)]);
  return { name: download.suggestedFilename(), data: await readFile(await download.path()) };
}
