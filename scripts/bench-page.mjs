// Times the playground in Chromium: node scripts/bench-page.mjs FILE [--rank N] [--json]
// FILE is a large solvable scenario, and N the initial rank that it must give.
// A time runs until the page has been changed and laid out.
import { readFile } from "node:fs/promises";
import path from "node:path";
import { parseArgs } from "node:util";
import { chromium } from "@playwright/test";
import build from "../e2e/support/build.js";
import { launchOptions } from "../e2e/support/chromium.js";
import { startServer } from "../e2e/support/server.js";

const { values: flags, positionals: [file] } = parseArgs({ allowPositionals: true, options: { rank: { type: "string" }, json: { type: "boolean" } } });
if (!file) throw new Error("usage: node scripts/bench-page.mjs FILE [--rank N] [--json]");
const [edits, steps] = [21, 101];

/** @typedef {HTMLElement & {text: string, reveal(line: number, column: number): void}} Editor */

/** Runs in the page, before its own scripts. */
function instrument() {
  /** @type {Window["probe"]} */
  const probe = {
    askedAt: 0,
    longestTask: 0,
    largestReply: 0,
    progress: 0,
    changed: Promise.resolve(0),
    changeOf: (selector) =>
      new Promise((resolve) => {
        const observer = new MutationObserver(() => {
          observer.disconnect();
          document.body.getBoundingClientRect();
          resolve(performance.now());
        });
        observer.observe(/** @type {Element} */ (document.querySelector(selector)), { subtree: true, childList: true, characterData: true });
      }),
  };
  window.Worker = class extends Worker {
    /** @param {ConstructorParameters<typeof Worker>} args */
    constructor(...args) {
      super(...args);
      if (args[1]?.name !== "solver") return;
      this.addEventListener("message", ({ data }) => {
        probe.largestReply = Math.max(probe.largestReply, data.length);
        if (data.includes('"progress":')) probe.progress++;
      });
    }

    /** @param {unknown} message */
    postMessage(message) {
      // The first request after the debounce.
      if (typeof message === "string" && message.includes('"op":"read"')) probe.askedAt = performance.now();
      super.postMessage(message);
    }
  };
  new PerformanceObserver((tasks) => {
    probe.longestTask = Math.max(probe.longestTask, ...tasks.getEntries().map((task) => task.duration));
  }).observe({ type: "longtask" });
  window.probe = probe;
}

/** @param {number[]} times */
function summary(times) {
  const sorted = times.toSorted((a, b) => a - b);
  const at = (/** @type {number} */ share) => Number(sorted[Math.floor(share * (sorted.length - 1))].toFixed(1));
  return { median: at(0.5), p90: at(0.9) };
}

/** @param {import("@playwright/test").Page} page */
const settled = (page) => page.waitForFunction(() => document.querySelector(".event") && !document.querySelector(".work, leash-diagram[state=busy]"));

/** @param {import("@playwright/test").Page} page */
async function editToVerdict(page) {
  const text = await page.locator("leash-editor").evaluate((/** @type {Editor} */ editor) => editor.text);
  const line = text.split("\n").findIndex((content) => content.startsWith("goal X(!p0 U (p3")) + 1;
  const times = [];
  for (let i = 0; i < edits; i++) {
    await page.locator("leash-editor").evaluate((/** @type {Editor} */ editor, line) => editor.reveal(line, 1), line);
    await page.evaluate(() => void (window.probe.changed = window.probe.changeOf(".sentence")));
    // Commenting a goal out and in again changes the automaton, the product and the rank.
    await page.keyboard.press(i % 2 ? "Delete" : "#");
    times.push(await page.evaluate(async () => (await window.probe.changed) - window.probe.askedAt));
    await settled(page);
  }
  return summary(times);
}

/** @param {import("@playwright/test").Page} page */
async function solveWhileTyping(page) {
  await page.getByRole("button", { name: "Solve anyway" }).or(page.locator(".events .event").first()).waitFor();
  await page.evaluate(() => Object.assign(window.probe, { longestTask: 0, largestReply: 0, progress: 0 }));
  if (await page.getByRole("button", { name: "Solve anyway" }).isVisible()) await page.getByRole("button", { name: "Solve anyway" }).click();
  // The pauses outlast the debounce, so each key cancels a solve and starts another.
  await page.locator("leash-editor").evaluate((/** @type {Editor} */ editor) => editor.reveal(1, 1));
  await page.keyboard.press("End");
  await page.keyboard.type(" # typing", { delay: 300 });
  await settled(page);
  return page.evaluate(() => (performance.now() - window.probe.askedAt) / 1000);
}

/** @param {import("@playwright/test").Page} page */
async function step(page) {
  const times = [];
  for (let i = 0; i < steps && (await page.locator(".events .event").count()) > 0; i++) {
    times.push(
      await page.evaluate(async () => {
        const changed = window.probe.changeOf(".now");
        const start = performance.now();
        /** @type {HTMLElement} */ (document.querySelector('[aria-label="Random step"]')).click();
        return (await changed) - start;
      }),
    );
    await settled(page);
  }
  return summary(times);
}

build();
const server = await startServer();
const browser = await chromium.launch(launchOptions);
try {
  const open = async (/** @type {string} */ hash) => {
    const page = await browser.newPage({ viewport: { width: 1366, height: 768 }, serviceWorkers: "block" });
    page.setDefaultTimeout(120_000);
    await page.addInitScript(instrument);
    await page.goto(server.url + hash);
    return page;
  };
  const small = await open("#example=surveillance");
  await settled(small);
  const editToVerdictMs = await editToVerdict(small);
  await small.close();

  const large = await open(`#src=${encodeURIComponent(await readFile(file, "utf8"))}`);
  const solveSeconds = Number((await solveWhileTyping(large)).toFixed(2));
  const verdict = await large.locator(".sentence").textContent();
  const rank = /within ([\d,]+) step/.exec(verdict ?? "")?.[1].replaceAll(",", "");
  if (!rank || (flags.rank && rank !== flags.rank)) throw new Error(`wrong verdict: ${verdict}`);
  const stepMs = await step(large);
  const { longestTask, largestReply, progress } = await large.evaluate(() => window.probe);

  const name = path.basename(file, ".leash");
  const spread = (/** @type {{median: number, p90: number}} */ ms) => `${ms.median} ms (90th percentile ${ms.p90})`;
  const figures = { editToVerdictMs, stepMs, solveSeconds, rank: Number(rank), longestTaskMs: longestTask, progressReports: progress, largestReplyBytes: largestReply };
  const table = `| In the page | Measured | Target |
|---|---|---|
| edit to verdict on surveillance, less the debounce | ${spread(editToVerdictMs)} | 50 ms |
| a step on ${name} | ${spread(stepMs)} | 16.7 ms |
| solving and drawing ${name} (rank ${rank}) | ${solveSeconds} s | |
| longest main-thread task while typing, solving and stepping | ${longestTask ? `${longestTask} ms` : "under 50 ms"} | 100 ms |
| largest message from the solver thread | ${largestReply} bytes | |`;
  console.log(flags.json ? JSON.stringify(figures, null, 2) : table);
} finally {
  await browser.close();
  await server.close();
}
