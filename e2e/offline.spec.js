import { readdirSync, readFileSync } from "node:fs";
import { expect, siteDir, test } from "./harness.js";
import { door, expectStep, expectText, open, take, write } from "./support/sharing.js";

test.use({ serviceWorkers: "allow" });

/** The built site as another release would be: every asset has a new name. */
function release(tag) {
  const rename = (text) => text.replace(/(-[0-9a-f]{10})\.(js|css|wasm)\b/g, `$1${tag}.$2`);
  const files = {};
  for (const entry of readdirSync(siteDir, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile())) {
    const path = `${entry.parentPath}/${entry.name}`;
    const data = readFileSync(path);
    files[rename(path.slice(siteDir.length + 1))] = /\.(html|js)$/.test(path) ? Buffer.from(rename(data.toString("latin1")), "latin1") : data;
  }
  files["sw.js"] = files["sw.js"].toString().replace(/"[0-9a-f]{16}"/, `"${tag}"`);
  return files;
}

/** The releases from which the page's scripts, styles and module came. */
const releasesLoaded = (page) =>
  page.evaluate(() => [...new Set(performance.getEntriesByType("resource").flatMap(({ name }) => name.match(/(?<=assets\/.*)v\d(?=\.)/) ?? []))]);

const cachesOf = (page) => page.evaluate(async () => (await caches.keys()).map((name) => name.split(" ").pop()));

/** Looks for a new release, and resolves to the state in which its worker ends. */
const update = (page) =>
  page.evaluate(async () => {
    const registration = await (await navigator.serviceWorker.ready).update();
    const worker = registration.installing ?? registration.waiting ?? registration.active;
    while (!["activated", "redundant"].includes(worker.state)) await new Promise((changed) => (worker.onstatechange = changed));
    return worker.state;
  });

test("after one visit the playground works with no server, and leaves its neighbours alone", async ({ page, context, serve }) => {
  const host = await serve({ folder: "/tools/leash/", headers: { "Cache-Control": "no-store" }, files: { "notes/index.html": "first" } });
  await open(page, host.url);
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  expect(host.requests.filter((path) => /leash-\w+\.wasm$/.test(path))).toHaveLength(1);
  const neighbour = await context.newPage();
  for (const text of ["second", "third"]) {
    host.options.files["notes/index.html"] = text;
    await neighbour.goto(`${host.url}notes/`);
    await expect(neighbour.locator("body")).toHaveText(text);
  }

  await host.close();
  await expect(neighbour.reload()).rejects.toThrow();
  const tab = await context.newPage();
  await open(tab, `${host.url}?from=mail#example=factory`);
  await write(tab, door());
  await take(tab, "wait");
  await expectStep(tab, 1);
  await tab.reload();
  await expectStep(tab, 1);
  await expect(tab.locator("leash-diagram svg .node").first()).toBeVisible();
});

test("a reload after a release gets the new version whole, and half a release is never kept", async ({ page, serve }) => {
  const host = await serve({ root: null, files: release("v1"), headers: { "Cache-Control": "max-age=600" } });
  await open(page, host.url);
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  await page.evaluate(() => caches.open("neighbour"));
  await write(page, door());

  host.options.files = { ...release("v2"), "index.html": release("v1")["index.html"] };
  expect(await update(page)).toBe("redundant");
  expect(await cachesOf(page)).toEqual(["v1", "neighbour"]);

  for (const tag of ["v2", "v3"]) {
    host.options.files = release(tag);
    await page.reload();
    await expectStep(page, 0);
    expect(await releasesLoaded(page)).toEqual([tag]);
    await expect.poll(async () => [await update(page), (await cachesOf(page)).pop()]).toEqual(["activated", tag]);
  }
  expect(await cachesOf(page)).toEqual(["neighbour", "v2", "v3"]);

  await host.close();
  await page.reload();
  await expectText(page, door());
  expect(await releasesLoaded(page)).toEqual(["v3"]);
});
