// Times the playground in Chromium: node scripts/bench-page.mjs FILE [--rank N] [--json]
// FILE is a large solvable scenario, and N the initial rank that it must give.
// The rows on maps need the public Moving AI files in ../shared/formats/map; --maps gives them alone.
// The rows on huge models need ../shared/bench/large, but for the forty carts; --huge gives them alone.
// A time runs until the page has been changed and laid out.
import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import path from "node:path";
import { parseArgs } from "node:util";
import { chromium } from "@playwright/test";
import build from "../e2e/support/build.js";
import { launchOptions } from "../e2e/support/chromium.js";
import { startServer } from "../e2e/support/server.js";

const { values: flags, positionals: [file] } = parseArgs({ allowPositionals: true, options: { rank: { type: "string" }, json: { type: "boolean" }, maps: { type: "boolean" }, huge: { type: "boolean" } } });
if (!file && !flags.maps && !flags.huge) throw new Error("usage: node scripts/bench-page.mjs (FILE [--rank N] | --maps | --huge) [--json]");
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

/** @typedef {(hash: string) => Promise<import("@playwright/test").Page>} Open */
/** @typedef {{figures: Record<string, unknown>, rows: string[]}} Measured */

const spread = (/** @type {{median: number, p90: number}} */ ms) => `${ms.median} ms (90th percentile ${ms.p90})`;

/**
 * @param {import("@playwright/test").Page} page
 * @param {string} [wanted]
 */
async function checkRank(page, wanted) {
  const verdict = await page.locator(".sentence").textContent();
  const rank = /within ([\d,]+) step/.exec(verdict ?? "")?.[1].replaceAll(",", "");
  if (!rank || (wanted && rank !== wanted)) throw new Error(`wrong verdict: ${verdict}`);
  return rank;
}

/** @type {(open: Open) => Promise<Measured>} */
async function measureScenario(open) {
  const small = await open("#example=surveillance");
  await settled(small);
  const editToVerdictMs = await editToVerdict(small);
  await small.close();

  const large = await open(`#src=${encodeURIComponent(await readFile(file, "utf8"))}`);
  const solveSeconds = Number((await solveWhileTyping(large)).toFixed(2));
  const rank = await checkRank(large, flags.rank);
  const stepMs = await step(large);
  const { longestTask, largestReply, progress } = await large.evaluate(() => window.probe);
  await large.close();

  const name = path.basename(file, ".leash");
  const figures = { editToVerdictMs, stepMs, solveSeconds, rank: Number(rank), longestTaskMs: longestTask, progressReports: progress, largestReplyBytes: largestReply };
  const rows = [
    `| edit to verdict on surveillance, less the debounce | ${spread(editToVerdictMs)} | 50 ms |`,
    `| a step on ${name} | ${spread(stepMs)} | 16.7 ms |`,
    `| solving and drawing ${name} (rank ${rank}) | ${solveSeconds} s | |`,
    `| longest main-thread task while typing, solving and stepping | ${longestTask ? `${longestTask} ms` : "under 50 ms"} | 100 ms |`,
    `| largest message from the solver thread | ${largestReply} bytes | |`,
  ];
  return { figures, rows };
}

/**
 * Two robots swap the first and the last cell of a map, and never meet.
 * @param {string} movingAI
 */
function twoRobots(movingAI) {
  const rows = movingAI.trim().split(/\r?\n/).slice(4).map((row) => row.replace(/[^.]/g, "#"));
  const cells = rows.flatMap((row, y) => [...row].flatMap((cell, x) => (cell === "." ? [{ x, y }] : [])));
  const ends = [cells[0], cells[cells.length - 1]];
  const moves = (/** @type {number} */ i) => ["up", "down", "left", "right"].map((way) => `move ${way} : ${way}${i}\n`).join("");
  const robots = ends.map(({ x, y }, i) => `plant R${i} in Floor {\ninitial ${x} ${y}\n${moves(i)}}\n`);
  const arrived = ends.toReversed().map(({ x, y }, i) => `R${i}.x == ${x} & R${i}.y == ${y}`);
  return `map Floor {\n${rows.map((row) => `"${row}"\n`).join("")}}\n${robots.join("")}forbidden R0.x == R1.x & R0.y == R1.y\ngoal F(${arrived.join(" & ")})\n`;
}

/**
 * Opens a file as a user does.
 * @param {Open} open
 * @param {{name: string, text: string, rank: string}} input
 * @returns {Promise<{seconds: number, stepMs: {median: number, p90: number}}>} the seconds run from the first request about the text until the leash is drawn
 */
async function measureMap(open, { name, text, rank }) {
  const page = await open("#example=first-lesson");
  await settled(page);
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), page.getByRole("button", { name: "Open", exact: true }).click()]);
  await chooser.setFiles({ name, mimeType: "text/plain", buffer: Buffer.from(text) });
  const confirm = page.getByRole("dialog", { name: "Open files" }).getByRole("button", { name: "Open", exact: true });
  // A scenario opens at once, and another tool's file when that is confirmed.
  if (name.endsWith(".map")) await confirm.click();
  const drawn = await page.waitForFunction(() => document.querySelector("leash-world")?.shadowRoot?.querySelector(".rope[d^=M]") && performance.now() - window.probe.askedAt);
  const seconds = Number((Number(await drawn.jsonValue()) / 1000).toFixed(2));
  await checkRank(page, rank);
  const stepMs = await step(page);
  await page.close();
  return { seconds, stepMs };
}

/** @type {(open: Open) => Promise<Measured>} */
async function measureMaps(open) {
  const folder = new URL("../../shared/formats/map/", import.meta.url);
  if (!existsSync(folder)) return { figures: {}, rows: ["| the rows on maps | skipped: there is no ../shared/formats/map | |"] };
  const read = (/** @type {string} */ name) => readFile(new URL(name, folder), "utf8");
  const warehouse = await measureMap(open, { name: "warehouse.map", text: await read("warehouse-20-40-10-2-2.map"), rank: "498" });
  const rooms = await measureMap(open, { name: "rooms.leash", text: twoRobots(await read("room-32-32-4.map")), rank: "118" });
  const rows = [
    `| reading, solving and drawing warehouse-20-40-10-2-2.map, with its leash | ${warehouse.seconds} s | about 1 s |`,
    `| a step on that map | ${spread(warehouse.stepMs)} | 16.7 ms |`,
    `| the same for two robots that swap corners of room-32-32-4.map | ${rooms.seconds} s | 3 s |`,
    `| a step of theirs | ${spread(rooms.stepMs)} | 16.7 ms |`,
  ];
  return { figures: { warehouse, rooms }, rows };
}

/** @type {(open: Open) => Promise<Measured>} */
async function measureCarts(open) {
  const example = await readFile(new URL("../examples/warehouse.leash", import.meta.url), "utf8");
  const page = await open(`#src=${encodeURIComponent(example.replace(/^const N = \d+/m, "const N = 40"))}`);
  await settled(page);
  await checkRank(page, "240");
  const cartsStepMs = await step(page);
  await page.close();
  return { figures: { cartsStepMs }, rows: [`| a step, with its reasons, on 40 carts | ${spread(cartsStepMs)} | 16.7 ms |`] };
}

/**
 * Runs in the page. The time includes the start of a solver thread, since each job has a page of its own.
 * @param {{text: string, n: number, marked: boolean}} job
 * @returns {Promise<{seconds: number, answer: string}>} the answer is JSON, with every number as a string
 */
async function solveInBrowser({ text, n, marked }) {
  /** @type {typeof import("../public/leash.js")} */
  const leash = await import(new URL("leash.js", document.baseURI).href);
  const options = { set: { N: n }, engine: /** @type {const} */ ("auto") };
  const start = performance.now();
  const result = await (marked ? leash.supcon(text, { ...options, marked }) : leash.solve(text, options));
  const seconds = Number(((performance.now() - start) / 1000).toFixed(2));
  return { seconds, answer: JSON.stringify(result, (_, value) => (typeof value === "bigint" || typeof value === "number" ? String(value) : value)) };
}

/** @type {(wanted: unknown, got: unknown) => boolean} only the fields that are wanted count */
function agrees(wanted, got) {
  if (typeof wanted !== "object" || wanted === null) return wanted === got;
  return Object.entries(wanted).every(([key, value]) => agrees(value, Object(got)[key]));
}

/** @type {(open: Open) => Promise<Measured>} */
async function measureFamilies(open) {
  const folder = new URL("../../shared/bench/large/", import.meta.url);
  if (!existsSync(folder)) return { figures: {}, rows: ["| the rows on huge models | skipped: there is no ../shared/bench/large | |"] };
  // The counts pass what a number holds.
  const expected = JSON.parse((await readFile(new URL("expected.json", folder), "utf8")).replace(/: (\d+)/g, ': "$1"'));
  /** @type {Record<string, number>} */
  const hugeSeconds = {};
  for (const [row, commands] of Object.entries(expected)) {
    const [name, n] = row.split(" --set N=");
    const text = await readFile(new URL(name, folder), "utf8");
    for (const [command, wanted] of Object.entries(commands)) {
      const page = await open("#example=first-lesson");
      await settled(page);
      const { seconds, answer } = await page.evaluate(solveInBrowser, { text, n: Number(n), marked: command !== "solve" });
      await page.close();
      if (!agrees(wanted, JSON.parse(answer))) throw new Error(`wrong answer to ${command} ${row}: ${answer}`);
      hugeSeconds[`${command} ${row}`] = seconds;
    }
  }
  return { figures: { hugeSeconds }, rows: Object.entries(hugeSeconds).map(([job, seconds]) => `| \`${job}\` | ${seconds} s | 4 s |`) };
}

build();
const server = await startServer();
const browser = await chromium.launch(launchOptions);
try {
  /** @type {Open} */
  const open = async (hash) => {
    const page = await browser.newPage({ viewport: { width: 1366, height: 768 }, serviceWorkers: "block" });
    page.setDefaultTimeout(120_000);
    await page.addInitScript(instrument);
    await page.goto(server.url + hash);
    return page;
  };
  const all = !flags.maps && !flags.huge;
  const parts = all ? [await measureScenario(open)] : [];
  if (all || flags.maps) parts.push(await measureMaps(open));
  if (all || flags.huge) parts.push(await measureCarts(open), await measureFamilies(open));
  const table = ["| In the page | Measured | Target |", "|---|---|---|", ...parts.flatMap((part) => part.rows)].join("\n");
  console.log(flags.json ? JSON.stringify(Object.assign({}, ...parts.map((part) => part.figures)), null, 2) : table);
} finally {
  await browser.close();
  await server.close();
}
