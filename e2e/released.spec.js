// What a browser stored with version 1 opens whole today. Version 1 is built from the history, into build/released.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { test as base, expect, repoDir, siteDir } from "./harness.js";
import { button, door, expectStep, expectText, open, openDialog, take, textOf, verdict, write } from "./support/sharing.js";

const test = base.extend({
  released: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
    async ({}, use) => {
      const options = { cwd: repoDir, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] };
      await use(execFileSync("go", ["run", "./internal/tools/cmd/released"], options).trim());
    },
    { scope: "worker", timeout: 600_000 },
  ],

  /** A server of version 1, until its root is changed. */
  host: async ({ released, serve }, use) => {
    test.skip(released === "", "the released commit is not in this clone: run git fetch --unshallow");
    await use(await serve({ root: released }));
  },
});

test.describe.configure({ timeout: 240_000 });

const moduleOf = (site) => readdirSync(`${site}/assets`).find((name) => /^leash-.*\.wasm$/.test(name));
const bootOf = (site) => /assets\/boot-\w+\.js/.exec(readFileSync(`${site}/index.html`, "utf8"))[0];
const expectRelease = (page, site) => expect(page.locator(`script[src="${bootOf(site)}"]`)).toHaveCount(1);

/** All stored records by key, as Latin-1 text. */
const records = (page) =>
  page.evaluate(async () => {
    const result = (request) => new Promise((done) => (request.onsuccess = () => done(request.result)));
    const database = await result(indexedDB.open("leash"));
    const store = database.transaction("models").objectStore("models");
    const [keys, values] = await Promise.all([result(store.getAllKeys()), result(store.getAll())]);
    database.close();
    return Object.fromEntries(keys.map((key, i) => [key, Array.from(values[i], (byte) => String.fromCharCode(byte)).join("")]));
  });

async function openSaved(page, name) {
  const library = await openDialog(page, "Library");
  await library.getByRole("button", { name: new RegExp(`^Open ${name}`) }).click();
}

async function expectListed(page, names) {
  const library = await openDialog(page, "Library");
  await expect.poll(async () => (await library.locator(".name").allTextContents()).sort()).toEqual(names.toSorted());
  await expect(library).not.toContainText(/not saved|damaged/);
  await button(library, "Close").click();
}

test.describe("with the service worker", () => {
  test.use({ serviceWorkers: "allow" });

  test("a profile that version 1 filled upgrades with every model whole, and then works offline", async ({ page, host, released }) => {
    const patrol = readFileSync(`${released}/../../examples/surveillance.leash`, "utf8").replace(/^title .*/m, "title Patrol");
    const models = {
      // Its names have since become keywords.
      Words: "title Words\nplant for {\n  initial var\n  var -> const : if\n  const -> map : in\n}\ngoal F for.map\n",
      "Tür 门": `${door("Tür 门")}# 🚪 “quoted”\t\n`,
      Unfinished: "title Unfinished\nplant P {\n  initial",
      Patrol: patrol,
    };
    await open(page, host.url);
    await page.waitForFunction(() => navigator.serviceWorker.controller);
    await expectRelease(page, released);
    for (const text of Object.values(models)) {
      await page.goto(`${host.url}#src=${encodeURIComponent(`${text}#`)}`);
      await expectText(page, `${text}#`);
      await write(page, text);
    }
    await expect(verdict(page)).toContainText("within 14 steps");
    await button(page, "Run options").click();
    await page.getByLabel("Seed").fill("12345");
    await page.keyboard.press("Escape");
    for (let step = 1; step <= 3; step++) {
      await button(page, "Random step").click();
      await expectStep(page, step);
    }
    const productTab = button(page.getByRole("group", { name: "Diagram" }), "Product");
    await productTab.click();
    const share = await openDialog(page, "Share");
    const link = await share.getByLabel("Link", { exact: true }).inputValue();
    await button(share, "Close").click();
    await expectListed(page, Object.keys(models));
    const stored = await records(page);

    host.options.root = siteDir;
    await page.reload();
    await expectRelease(page, siteDir);
    await expectStep(page, 3);
    await expect(productTab).toHaveAttribute("aria-pressed", "true");
    await expectListed(page, Object.keys(models));
    expect(await records(page)).toEqual(stored);

    await page.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
    const upgraded = async (module) => {
      const registration = await navigator.serviceWorker.ready;
      const newest = await caches.open((await caches.keys()).at(-1));
      return !registration.installing && !registration.waiting && registration.active.state === "activated" && Boolean(await newest.match(module));
    };
    await expect.poll(() => page.evaluate(upgraded, `assets/${moduleOf(siteDir)}`)).toBe(true);
    await host.close();
    await page.reload();
    await expectRelease(page, siteDir);
    await expectStep(page, 3);
    for (const [name, text] of Object.entries(models)) {
      await openSaved(page, name);
      await expectText(page, text);
      if (name === "Words") await expect(verdict(page)).toContainText("within 2 steps");
    }
    await openSaved(page, "Words");
    await expectText(page, models.Words);
    await page.goto(link);
    await expectText(page, patrol);
    await expectStep(page, 3);
    await button(page, "Run options").click();
    await expect(page.getByLabel("Seed")).toHaveValue("12345");
  });
});

test("a tab of version 1 does not damage a model in the new language", async ({ page: old, context, host, released }) => {
  const pumps = `title Pumps
const N = 2
var started : 0..N = 0
for i in 1..N {
  plant Pump{i} {
    initial off
    off -> on : start{i} / started := started + 1
  }
}
goal F(started == N)
`;
  await open(old, host.url);
  await write(old, door("Old"));
  await expectListed(old, ["Old"]);
  await expectRelease(old, released);

  // The old tab stays open across the release.
  host.options.root = siteDir;
  const today = await context.newPage();
  await open(today, `${host.url}#example=first-lesson`);
  await expectRelease(today, siteDir);
  await write(today, pumps);
  await expect(verdict(today)).toContainText("within 2 steps");
  await take(today, "start1");
  await expectStep(today, 1);
  await expectListed(today, ["Old", "Pumps"]);
  await today.close();
  const [key, record] = Object.entries(await records(old)).find(([, record]) => record.includes(pumps));

  // It cannot read the text, shows it all the same, and then goes on with its own work.
  await openSaved(old, "Pumps");
  await expectText(old, pumps);
  await expect(old.locator("leash-editor .cm-lintRange-error, leash-editor .cm-lintPoint-error").first()).toBeVisible();
  await openSaved(old, "Old");
  await expectText(old, door("Old"));
  await write(old, door("Older"));
  await expectListed(old, ["Older", "Pumps"]);
  expect((await records(old))[key]).toBe(record);

  await old.reload();
  await expectRelease(old, siteDir);
  await expect.poll(() => textOf(old)).toBe(door("Older"));
  await openSaved(old, "Pumps");
  await expectText(old, pumps);
  await expectStep(old, 1);
});
