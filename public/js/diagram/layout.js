// One Graphviz thread for all diagrams, with a queue and a cache.
import { startThread } from "../thread.js";
import threadAddress from "./layout-thread.js?url";

/**
 * @typedef {object} Job
 * @property {string} dot
 * @property {AbortSignal} signal
 * @property {(svg: string) => void} resolve
 * @property {(error: Error) => void} reject
 */

const cacheSize = 32;
// Graphviz cannot be interrupted, and a new thread costs more than most layouts.
const patienceMilliseconds = 750;

/** @type {Map<string, string>} SVG by DOT, the least recently used first */
const cache = new Map();
/** @type {Job[]} */
const queue = [];
/** @type {Job | undefined} */
let running;
/** Whether the thread has answered yet: ending it sooner would only download it again. */
let warm = false;
/** @type {Worker | undefined} started at once, so that Graphviz arrives while the Go module does */
let thread = start();

/**
 * @param {string} dot
 * @param {AbortSignal} signal says that the picture is no longer wanted; the promise may then never settle
 * @returns {Promise<string>} its SVG
 */
export function layOut(dot, signal) {
  const cached = cache.get(dot);
  if (cached) return Promise.resolve(remember(dot, cached));
  return new Promise((resolve, reject) => {
    const job = { dot, signal, resolve, reject };
    signal.addEventListener("abort", () => setTimeout(() => running === job && warm && fail("cancelled"), patienceMilliseconds));
    queue.push(job);
    next();
  });
}

/**
 * @param {string} dot
 * @param {string} svg
 */
function remember(dot, svg) {
  cache.delete(dot);
  cache.set(dot, svg);
  for (const old of [...cache.keys()].slice(0, -cacheSize)) cache.delete(old);
  return svg;
}

function next() {
  while (!running && queue.length > 0) {
    const job = queue.shift();
    if (!job?.signal.aborted) {
      running = job;
      (thread ??= start()).postMessage(job?.dot);
    }
  }
}

/** @returns {Worker} */
function start() {
  const worker = startThread(threadAddress);
  worker.onerror = (event) => {
    event.preventDefault();
    fail("Graphviz could not be loaded");
  };
  worker.onmessage = (/** @type {MessageEvent<{svg: string} | {error: string}>} */ { data }) => {
    if (worker !== thread) return;
    if ("error" in data) return fail(data.error);
    warm = true;
    running?.resolve(remember(running.dot, data.svg));
    running = undefined;
    next();
  };
  return worker;
}

/**
 * Ends the running job together with its thread, whose memory a failure may have spoilt.
 * @param {string} reason
 */
function fail(reason) {
  thread?.terminate();
  running?.reject(new Error(reason));
  thread = running = undefined;
  warm = false;
  next();
}
