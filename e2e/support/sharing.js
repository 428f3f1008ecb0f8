// What the tests of saving, sharing and embedding have in common.
import { crc32, deflateRawSync } from "node:zlib";
import AxeBuilder from "@axe-core/playwright";
import { expect } from "../harness.js";

export const door = (title = "Door") =>
  `title ${title}\nplant Door {\n  initial shut\n  shut -> shut : wait\n  shut -> open : push\n}\ngoal F Door.open\npermissiveness deadline 4\n`;

// The formats are written here from docs/sharing.md, and not by the code under test.
const leb128 = (n) => (n < 128 ? [n] : [128 | (n & 127), ...leb128(n >> 7)]);
const uint32 = (n) => Buffer.from([n >>> 24, n >>> 16, n >>> 8, n]);
const string = (text) => Buffer.concat([Buffer.of(0xdb), uint32(Buffer.byteLength(text)), Buffer.from(text)]);
const map = (fields) => Buffer.concat([Buffer.of(0x80 + Object.keys(fields).length), ...Object.entries(fields).flat().map(string)]);

export function frame(body, version = 1) {
  const start = Buffer.concat([Buffer.of(version, ...leb128(body.length)), body]);
  return Buffer.concat([start, uint32(crc32(start))]);
}

export function linkData(text, title = "") {
  const content = map({ n: title, t: text });
  const body = Buffer.concat([Buffer.of(...leb128(content.length)), deflateRawSync(content)]);
  return Buffer.concat([frame(body), Buffer.of(0)]).toString("base64url");
}

// `view` is a page or a frame.
export const button = (view, name) => view.getByRole("button", { name, exact: true });
export const verdict = (view) => view.getByRole("status", { name: "Verdict" });
export const take = (view, event) => view.getByRole("group", { name: "Events" }).getByText(event, { exact: true }).click();
export const expectStep = (view, step) => expect(view.getByRole("heading", { name: new RegExp(`^Step ${step}\\s*Rank`) })).toBeVisible();
export const textOf = (view) => view.locator("leash-editor").evaluate((editor) => editor.text);
export const expectText = (view, text) => expect.poll(() => textOf(view)).toBe(text);

export async function open(page, address) {
  await page.goto(address);
  await expect(verdict(page)).toContainText("supervisor");
}

/** Replaces the editor's text as a paste would. */
export async function write(view, text) {
  const editor = view.getByRole("textbox", { name: "Scenario text" });
  await editor.press("ControlOrMeta+a");
  await editor.page().keyboard.insertText(text);
  await expectText(view, text);
}

export async function openDialog(page, name) {
  await page.getByRole("banner").getByRole("button", { name }).click();
  return page.getByRole("dialog", { name });
}

export async function expectAccessible(page) {
  const { violations } = await new AxeBuilder({ page }).analyze();
  const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
  expect(serious.map(({ id, nodes }) => `${id}: ${nodes.map((node) => node.html)}`)).toEqual([]);
}

/** As an init script: what a browser does when the user has blocked site data. It notes each attempt. */
export function blockStorage() {
  window.storageAttempts = [];
  for (const name of ["indexedDB", "localStorage", "sessionStorage", "caches"]) {
    Object.defineProperty(window, name, {
      get() {
        window.storageAttempts.push(name);
        throw new DOMException("Access is denied for this document.", "SecurityError");
      },
    });
  }
}
