import { execFileSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import { readdirSync } from "node:fs";
import { startWorkerd } from "../scripts/workerd.js";
import { expect, repoDir, siteDir, test as base } from "./harness.js";
import { button, door, expectAccessible, expectStep, expectText, linkData, open, openDialog, take } from "./support/sharing.js";

// The real Worker, with its KV binding wrapped so as to count writes and to fail on demand.
const script = `
  import worker from "./worker.mjs";
  let writes = 0, faults = {};
  export default {
    async fetch(request, env, context) {
      if (request.url.endsWith("/api/test")) {
        faults = await request.json();
        return Response.json(writes);
      }
      const call = (name) => async (...args) => {
        if (faults[name]) throw new Error(faults[name]);
        if (name === "put") writes++;
        return env.LINKS[name](...args);
      };
      return worker.fetch(request, { ...env, LINKS: { get: call("get"), put: call("put") } }, context);
    },
  };`;

// A new connection each time: a busy workerd may close an idle one just as it is used again.
const fetch = (url, options) => globalThis.fetch(url, { ...options, headers: { Connection: "close", ...options?.headers } });

const test = base.extend({
  workerd: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
    async ({}, use) => {
      execFileSync("scripts/worker", ["build"], { cwd: repoDir, env: { ...process.env, SITE: siteDir } });
      const scriptPath = `${repoDir}build/worker/code/wrapped.mjs`;
      const { url, miniflare } = await startWorkerd(0, (options) => ({ ...options, script, scriptPath, handleStructuredLogs() {} }));
      await use(url);
      await miniflare.dispose();
    },
    { scope: "worker", timeout: 300_000 },
  ],
  api: async ({ workerd: url, guard }, use) => {
    guard.allowOrigin(url);
    const setFaults = async (faults) => (await fetch(`${url}api/test`, { method: "POST", body: JSON.stringify(faults) })).json();
    await setFaults({});
    // The rate limit goes by this header, which Cloudflare sets. Its values are only names here.
    const store = (body, sender = randomBytes(8).toString("hex")) =>
      fetch(`${url}api/links`, { method: "POST", body, duplex: "half", headers: { "CF-Connecting-IP": sender } });
    await use({ url, store, setFaults, writes: () => setFaults({}) });
  },
});

async function expectRefusal(answer, status, message) {
  const response = await answer;
  expect([response.status, await response.text()]).toEqual([status, expect.stringContaining(message)]);
}

test.describe("with the service worker", () => {
  test.use({ serviceWorkers: "allow" });

  test("a short link is made, and opens at the same step here and in a fresh profile", async ({ page, api, newProfile }) => {
    await open(page, `${api.url}#s=${linkData(door("Short"))}`);
    await take(page, "wait");
    await expectStep(page, 1);
    await page.waitForFunction(() => navigator.serviceWorker.controller);
    const dialog = await openDialog(page, "Share");
    await expect(dialog).toContainText("uploads the model to this site and is public");
    await button(dialog, "Make a short link").click();
    const link = await dialog.getByLabel("Short link").inputValue();
    expect(link).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/s\/[a-z2-7]{16}$/);
    for (const receiver of [await (await newProfile()).newPage(), page]) {
      await receiver.goto(`${link}).`);
      await expectStep(receiver, 1);
      await expectText(receiver, door("Short"));
    }
  });
});

test("a title stays text in the preview, and oEmbed's frame plays on another site", async ({ page, api, serve, newProfile }) => {
  const title = `"></title><img src=x onerror=alert(1)> & co`;
  const { url } = await (await api.store(linkData(door(), title))).json();
  const crawler = await (await newProfile({ javaScriptEnabled: false })).newPage();
  await crawler.goto(url);
  await expect(crawler.locator("meta[property='og:title']")).toHaveAttribute("content", title);
  await expect(crawler.getByRole("heading")).toHaveText(title);
  const embed = await (await fetch(await crawler.locator("link[type='application/json+oembed']").getAttribute("href"))).json();
  expect(embed).toMatchObject({ version: "1.0", type: "rich", title });

  const element = `<script src="${api.url}embed.js"></script><leash-playground mode="exercise" src="${url}"></leash-playground>`;
  await page.goto((await serve({ root: null, files: { "index.html": element + embed.html } })).url);
  await expect(page.locator("iframe").last()).toHaveAttribute("title", title);
  await expectStep(page.frameLocator("body > iframe"), 0);
  await expect(button(page.frameLocator("leash-playground iframe"), "Check")).toBeVisible();
});

test("the site is served with the right types, caching and security headers", async ({ api }) => {
  const module = `assets/${readdirSync(`${siteDir}/assets`).find((name) => /^leash-.*\.wasm$/.test(name))}`;
  for (const [file, type, caching] of [
    ["", "text/html", "must-revalidate"],
    ["sw.js", "javascript", "must-revalidate"],
    ["leash.js", "javascript", "must-revalidate"],
    ["leash.d.ts", "text/plain", "must-revalidate"],
    [module, "application/wasm", "immutable"],
  ]) {
    const headers = Object.fromEntries((await fetch(api.url + file, { method: "HEAD" })).headers);
    expect(headers, file).toMatchObject({
      "content-type": expect.stringContaining(type),
      "cache-control": expect.stringContaining(caching),
      "x-content-type-options": "nosniff",
      "access-control-allow-origin": "*",
      "content-security-policy": expect.not.stringContaining("frame-ancestors"),
    });
    expect(headers).not.toHaveProperty("x-frame-options");
  }
});

test("the same record is written once", async ({ api }) => {
  const before = await api.writes();
  const [first, second] = [await api.store(linkData(door("Once"))), await api.store(linkData(door("Once")))];
  expect([first.status, second.status]).toEqual([201, 200]);
  expect(await second.json()).toEqual(await first.json());
  expect(await api.writes()).toBe(before + 1);
});

test("each refusal has its status and its message", async ({ api }) => {
  const data = linkData(door("Refused"));
  const oversize = linkData(randomBytes(150_000).toString("base64"));
  await expectRefusal(api.store(oversize), 413, "too large");
  await expectRefusal(api.store(new Blob([oversize]).stream()), 413, "too large");
  await expectRefusal(api.store(linkData("#".repeat(5 << 20))), 413, "too large");
  await expectRefusal(api.store("<html>not a link</html>"), 400, "damaged");
  await expectRefusal(api.store(data.slice(0, -9)), 400, "cut short");
  await expectRefusal(api.store(undefined), 400, "cut short");
  await expectRefusal(fetch(`${api.url}s/aaaaaaaaaaaaaaaa`), 404, "no such short link");
  await expectRefusal(fetch(`${api.url}assets/gone.js`), 404, "nothing at this address");
  await api.setFaults({ put: "KV PUT failed: 500 Internal Server Error" });
  await expectRefusal(api.store(data), 503, "not answering");
  await api.setFaults({ put: "KV put() limit exceeded for the day." });
  await expectRefusal(api.store(data), 503, "for today");
  await api.setFaults({ get: "KV GET failed: 500 Internal Server Error" });
  await expectRefusal(fetch(`${api.url}s/aaaaaaaaaaaaaaaa`), 503, "not answering");
});

test("too many writes from one sender are refused, and others go on", async ({ api }) => {
  // The limit is 30 in each minute of the clock, and a new minute may begin meanwhile.
  let stored = 0;
  let answer;
  while ((answer = await api.store(linkData(door(`Burst ${stored}`)), "eager")).ok && stored < 90) stored++;
  expect(stored).toBeGreaterThanOrEqual(30);
  expect(answer.headers.get("Retry-After")).toBe("60");
  await expectRefusal(answer, 429, "Too many");
  expect((await api.store(linkData(door("Patient")))).status).toBe(201);
});

test("when the store fails, the page says so and keeps the long link", async ({ page, api }) => {
  await api.setFaults({ put: "KV put() limit exceeded for the day." });
  await open(page, api.url);
  const dialog = await openDialog(page, "Share");
  await button(dialog, "Make a short link").click();
  await expect(dialog.getByRole("alert")).toContainText(/used up its short links for today.*long link/);
  await expect(dialog.getByLabel("Link", { exact: true })).toHaveValue(/#s=/);
  await expectAccessible(page);
});

test("of 200 concurrent stores and reads, none is lost", async ({ api }) => {
  const ids = await Promise.all(
    Array.from({ length: 200 }, async (_, i) => {
      const data = linkData(door(`Load ${i}`));
      const { id, url } = await (await api.store(data)).json();
      expect(await (await fetch(url)).text()).toContain(`#s=${data}"`);
      return id;
    }),
  );
  expect(new Set(ids).size).toBe(200);
});
