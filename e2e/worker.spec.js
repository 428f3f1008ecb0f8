import { execFileSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import { readdirSync } from "node:fs";
import { startWorkerd } from "../scripts/workerd.js";
import { expect, repoDir, siteDir, test as base } from "./harness.js";
import { button, door, expectAccessible, expectStep, expectText, linkData, open, openDialog, take } from "./support/sharing.js";

// The real Worker. Its KV binding counts writes, fails on demand, and does what Cloudflare documents
// and Miniflare leaves out: it caches "not found" for a minute, and takes one write a second to a key.
const script = `
  import worker, { Ledger as RealLedger } from "./worker.mjs";
  let writes = 0, faults = {}, starts = 0;
  const missed = new Map(), written = new Map();
  const within = (times, key, milliseconds) => Date.now() - times.get(key) < milliseconds;
  export class Ledger extends RealLedger {
    today() { return this.day ?? super.today(); }
    setDay(day) { this.day = day; }
  }
  const { run, _resume } = Go.prototype;
  let program;
  Go.prototype.run = function (...args) { starts++; return run.apply(this, args); };
  Go.prototype._resume = function () {
    program = this;
    if (faults.mishap === "cut short") throw new Error("out of CPU");
    _resume.call(this);
  };
  const mishaps = {
    "grown large": () => program._inst.exports.mem.grow(1024),
    "cut short": () => { try { program._resume(); } catch { faults = {}; } },
  };
  export default {
    async fetch(request, env, context) {
      if (request.url.endsWith("/api/test")) {
        faults = await request.json();
        mishaps[faults.mishap]?.();
        await env.LEDGER.getByName("ledger").setDay(faults.day);
        return Response.json({ writes, starts });
      }
      const LINKS = {
        async get(key, options) {
          if (faults.get) throw new Error(faults.get);
          if (within(missed, key, 60_000)) return null;
          const value = await env.LINKS.get(key, options);
          if (value === null) missed.set(key, Date.now());
          return value;
        },
        async put(key, value) {
          if (faults.put) throw new Error(faults.put);
          if (within(written, key, 1000)) throw new Error("KV PUT failed: 429 Too Many Requests");
          written.set(key, Date.now());
          writes++;
          await scheduler.wait(faults.slow ?? 0);
          return env.LINKS.put(key, value);
        },
      };
      const bindings = { ...env, LINKS };
      if (faults.unhurried) bindings.WRITES = { limit: async () => ({ success: true }) };
      if (faults.throws) bindings.WRITES = { limit() { throw new Error(faults.throws); } };
      if (faults.without) delete bindings[faults.without];
      return worker.fetch(request, bindings, context);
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
    await use({ url, store, setFaults, writes: async () => (await setFaults({})).writes });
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

test("a new link opens at once where it was made, whatever its text says", async ({ api }) => {
  const lines = Array.from({ length: 5000 }, (_, i) => `  s${i} -> s${i + 1} : e{i} / level := ${i % 4}\n`);
  const data = linkData(`const N = 4\nvar level : 0..N = 0\nfor i in 1..N {\n${lines.join("")}}\nunheard_of ✓\n`, "Tanks");
  const { url } = await (await api.store(data)).json();
  const preview = await (await fetch(url)).text();
  expect(preview).toContain('og:title" content="Tanks"');
  expect(preview).toContain(`#s=${data}"`);
});

test("a class that stores one model in the same second all get its link", async ({ api }) => {
  const before = (await api.setFaults({ slow: 500 })).writes;
  const answers = await Promise.all(Array.from({ length: 10 }, () => api.store(linkData(door("Together")))));
  expect(answers.map((answer) => answer.status).filter((status) => status !== 200 && status !== 201)).toEqual([]);
  const links = new Set(await Promise.all(answers.map(async (answer) => (await answer.json()).url)));
  expect(links.size).toBe(1);
  expect((await fetch([...links][0])).status).toBe(200);
  expect((await api.writes()) - before).toBeLessThan(10);
});

test("one sender cannot spend the day's writes, however slowly, and begins again the next day", async ({ api }) => {
  const before = (await api.setFaults({ unhurried: true, day: "2100-01-01" })).writes;
  const statuses = [];
  for (let i = 0; i < 201; i++) statuses.push((await api.store(linkData(door(`Drip ${i}`)), "steady")).status);
  expect(statuses).toEqual([...Array(200).fill(201), 429]);
  await expectRefusal(api.store(linkData(door("One more")), "steady"), 429, "tomorrow");
  expect((await api.store(linkData(door("Drip 0")), "steady")).status).toBe(200);
  expect((await api.store(linkData(door("A neighbour")))).status).toBe(201);
  expect((await api.setFaults({ day: "2100-01-02" })).writes).toBe(before + 201);
  expect((await api.store(linkData(door("One more")), "steady")).status).toBe(201);
});

test("a site whose configuration has no ledger still makes links", async ({ api }) => {
  await api.setFaults({ without: "LEDGER" });
  const { url } = await (await api.store(linkData(door("No ledger")))).json();
  expect((await fetch(url)).status).toBe(200);
});

test("no request starts Go, unless the program has grown large or was cut short", async ({ api }) => {
  const { url } = await (await api.store(linkData(door("Warm")))).json();
  const { starts } = await api.setFaults({ throws: "broken" });
  await expectRefusal(api.store(linkData(door("Thrown"))), 503, "not answering");
  for (const method of ["GET", "HEAD", "GET"]) expect((await fetch(url, { method })).status).toBe(200);
  for (const [restarts, mishap] of ["grown large", "cut short"].entries()) {
    expect((await api.setFaults({ mishap })).starts).toBe(starts + restarts);
    expect((await fetch(url)).status).toBe(200);
  }
  expect((await api.setFaults({})).starts).toBe(starts + 2);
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
