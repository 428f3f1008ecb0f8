import { readFile } from "node:fs/promises";
import { expect, test } from "./harness.js";
import {
  blockStorage, button, door, expectAccessible, expectStep, expectText, frame, linkData, open, openDialog, take, textOf, write,
} from "./support/sharing.js";

const notices = (page) => page.getByRole("log", { name: "Notices" });

/** Opens the library, waits until it lists these names, and leaves it open. */
async function expectLibrary(page, names) {
  const dialog = await openDialog(page, "Library");
  await expect(dialog.locator(".name")).toHaveText(names);
  return dialog;
}

/** Writes records behind the page's back, and returns all that are stored. */
const records = (page, additions = {}) =>
  page.evaluate(async (additions) => {
    const result = (request) => new Promise((done) => (request.onsuccess = () => done(request.result)));
    const store = (await result(indexedDB.open("leash"))).transaction("models", "readwrite").objectStore("models");
    for (const [key, value] of Object.entries(additions)) store.put(Array.isArray(value) ? Uint8Array.from(value) : value, key);
    const [keys, values] = await Promise.all([result(store.getAllKeys()), result(store.getAll())]);
    return Object.fromEntries(keys.map((key, i) => [key, values[i] instanceof Uint8Array ? [...values[i]] : values[i]]));
  }, additions);

async function exported(page) {
  const [download] = await Promise.all([page.waitForEvent("download"), button(page, "Export all").click()]);
  return readFile(await download.path());
}

const importFile = (page, buffer) => page.getByLabel("Library file").setInputFiles({ name: "x.leashlib", mimeType: "text/plain", buffer });

test("a reload brings back the text and the run, even at once after typing", async ({ page, context }) => {
  await open(page, "./#example=first-lesson");
  await take(page, "wait");
  await expectStep(page, 1);
  await page.reload();
  await expectStep(page, 1);

  await write(page, door());
  await take(page, "push");
  await expectStep(page, 2);
  await page.getByRole("textbox", { name: "Scenario text" }).press("ControlOrMeta+End");
  await page.keyboard.type("# last words");
  await page.reload();
  await expectText(page, `${door()}# last words`);
  await expectStep(page, 2);
  await expectLibrary(page, ["Door"]);

  const tab = await context.newPage();
  await open(tab, "./");
  await expectText(tab, `${door()}# last words`);
});

test("a slow store does not replace what was typed while it was awaited", async ({ page }) => {
  await open(page, "./");
  await write(page, door("Old"));
  await expectLibrary(page, ["Old"]);
  await page.addInitScript(() => {
    const answered = new Promise((resolve) => (window.answer = resolve));
    IDBOpenDBRequest.prototype.addEventListener = function (type, listener) {
      const late = (event) => answered.then(() => listener(event));
      EventTarget.prototype.addEventListener.call(this, type, type === "success" ? late : listener);
    };
  });
  await page.reload();
  await write(page, door("Early"));
  await page.evaluate(() => window.answer());
  await expectLibrary(page, ["Early", "Old"]);
  await expectText(page, door("Early"));
});

test("a link or an example overwrites no work, and back and forward return to each", async ({ page }) => {
  await open(page, "./");
  await write(page, door("Mine"));
  await page.goto(`./#s=${linkData(door("Theirs"))}`);
  await expectText(page, door("Theirs"));
  await expect(notices(page)).toContainText("kept in the library");
  await write(page, door("Theirs, edited"));
  await button(page, "Examples").click();
  await page.getByRole("button", { name: /First lesson/ }).click();
  await expect(page).toHaveURL(/#example=first-lesson$/);

  await page.goBack();
  await expectText(page, door("Theirs, edited"));
  await page.goBack();
  await expectText(page, door("Mine"));
  await page.goForward();
  await page.goForward();
  await expect.poll(() => textOf(page)).toContain("Kettle");
  await button(page, "Go back to it").click();
  await expectText(page, door("Theirs, edited"));
  await expectLibrary(page, ["Theirs, edited", "Mine"]);
});

test("two tabs that edit one model keep both versions", async ({ page, context }) => {
  await open(page, "./");
  await write(page, door("Shared"));
  await button(await expectLibrary(page, ["Shared"]), "Close").click();
  const other = await context.newPage();
  await open(other, "./");
  await write(other, door("Left"));
  await expectLibrary(other, ["Left"]);

  await write(page, door("Right"));
  await expect(notices(page)).toContainText("Both versions are kept");
  await Promise.all([page.reload(), other.reload()]);
  await expectText(page, door("Right"));
  await expectText(other, door("Left"));
  await expectLibrary(page, ["Right (second version)", "Left"]);
});

test("models are named, duplicated, deleted with undo, exported and imported", async ({ page, newProfile, baseURL }) => {
  await open(page, `./#s=${linkData(door())}`);
  const dialog = await expectLibrary(page, []);
  await button(dialog, "Add the open model").click();
  await expect(dialog.getByRole("textbox", { name: "Name" })).toBeFocused();
  await page.keyboard.type("<b>Lab</b>");
  await page.keyboard.press("Enter");
  await button(dialog, "Duplicate <b>Lab</b>").click();
  await expect(dialog.locator(".name")).toHaveCount(2);
  await button(dialog, "Delete <b>Lab</b>").click();
  await expect(button(dialog, "Undo deleting <b>Lab</b>")).toBeFocused();
  expect(Object.keys(await records(page))).toHaveLength(1);
  await page.keyboard.press("Enter");
  await expect(dialog.locator(".name")).toHaveText(["<b>Lab</b> (copy)", "<b>Lab</b>"]);
  await button(dialog, "Delete <b>Lab</b> (copy)").click();
  await expect(dialog).toContainText("Deleted");
  await page.keyboard.press("Escape");
  await button(notices(page), "Undo").click();
  await expectLibrary(page, ["<b>Lab</b> (copy)", "<b>Lab</b>"]);
  for (const colorScheme of ["dark", "light"]) {
    await page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
    await expectAccessible(page);
  }
  const file = await exported(page);

  const fresh = await (await newProfile()).newPage();
  await open(fresh, baseURL);
  const there = await expectLibrary(fresh, []);
  await importFile(fresh, Buffer.from(door()));
  await expect(there).toContainText("is not a Leash library file");
  await importFile(fresh, file.subarray(0, -20));
  await expect(there).toContainText("Imported 1 model. The file is damaged: 1 record could not be read.");
  await importFile(fresh, file);
  await expect(there).toContainText("Imported 1 model. Already here: 1.");
  await there.getByRole("button", { name: /^Open <b>Lab<\/b> \(copy\)/ }).click();
  await expectText(fresh, door());
});

test("a full store is said plainly, and what was held is written once there is room", async ({ page, context, baseURL }) => {
  const devtools = await context.newCDPSession(page);
  const origin = new URL(baseURL).origin;
  await page.goto("./THIRD-PARTY-NOTICES.txt");
  await devtools.send("Storage.overrideQuotaForOrigin", { origin, quotaSize: 1 });
  await open(page, "./");
  await write(page, door("Held"));
  await expect(notices(page)).toContainText("storage is full");
  await take(page, "wait");
  await page.reload();
  await expectText(page, door("Held"));
  await expect(notices(page)).toContainText("storage is full");

  await devtools.send("Storage.overrideQuotaForOrigin", { origin });
  await take(page, "push");
  await expect(notices(page)).not.toContainText("storage is full");
  await expect(await expectLibrary(page, ["Held"])).not.toContainText("not saved");
  expect(await page.evaluate(() => Object.keys(localStorage))).toEqual([]);
});

test("a blocked store is said plainly, and the tab holds the work", async ({ page }) => {
  await page.addInitScript(blockStorage);
  await open(page, "./");
  await expect(notices(page)).toContainText("storage is blocked");
  await write(page, door("Held"));
  await page.goto("./#example=first-lesson");
  await take(page, "switch_on");
  await page.goBack();
  await expectText(page, door("Held"));
  await expect(await expectLibrary(page, ["Held"])).toContainText("not saved");
  expect(Buffer.from(String(await exported(page)).split("\n")[1], "base64url").toString()).toContain(door("Held"));

  const [question] = await Promise.all([page.waitForEvent("dialog"), page.close({ runBeforeUnload: true })]);
  expect(question.type()).toBe("beforeunload");
  await question.accept();
});

test("damaged and newer records are left untouched, and hide no others", async ({ page }) => {
  await open(page, "./");
  await write(page, door("Spoilt"));
  await expectLibrary(page, ["Spoilt"]);
  const [[key, record]] = Object.entries(await records(page));
  const unreadable = { [key]: record.with(20, 0), newer: [...frame(Buffer.from("?"), 2)], text: "not bytes" };
  await records(page, { ...unreadable, named: [...frame(Buffer.from("\x81\xa1t\xa7title Z", "latin1"))] });

  await page.reload();
  await expect(notices(page)).toContainText("is damaged");
  await write(page, door("New"));
  const dialog = await expectLibrary(page, ["New", "Z"]);
  await expect(dialog).toContainText("2 damaged records and 1 record from a newer version");
  expect(await records(page)).toMatchObject(unreadable);
});
