// The solver thread behind leash.js. It starts at the first request.
import wasmAddress from "leash:wasm";
import threadAddress from "../solver-thread.js?url";
import { startSolver } from "../start-solver.js";
import { parseExact } from "./exact.js";
import { compile } from "./module.js";

/** @typedef {{message: string, diagnostics?: {file?: string, line?: number, column?: number}[]}} Failure */
/** @typedef {{id: number, result?: unknown, error?: Failure, progress?: unknown}} Reply */

/** @type {Promise<ReturnType<typeof startSolver>> | undefined} */
let thread;
/** @type {Promise<WebAssembly.Module> | undefined} */
let module;
/** @type {Map<number, (reply: Reply) => void>} */
const pending = new Map();
/** @type {Set<number>} the supervisors that live in the thread */
const retained = new Set();
let lastRequest = 0;

/**
 * @param {Failure} failure
 * @returns {import("../../leash.d.ts").LeashError}
 */
function leashError({ message, diagnostics }) {
  // The text has no file name, so a place that has one is in an option.
  const [first] = diagnostics ?? [];
  const { line = 0, column = 0 } = first && !first.file ? first : {};
  return Object.assign(new Error(message), /** @type {const} */ ({ name: "LeashError", line, column }));
}

/** @param {string} reason */
function died(reason) {
  thread = undefined;
  retained.clear();
  for (const [id, settle] of pending) settle({ id, error: { message: `the solver stopped: ${reason}` } });
}

/** @param {string} message */
function receive(message) {
  /** @type {Reply} */
  const reply = parseExact(message);
  if (!reply.progress) pending.get(reply.id)?.(reply);
}

/** @param {string} request as JSON */
function post(request) {
  module ??= compile(wasmAddress);
  const used = (thread ??= module.then((compiled) => startSolver(compiled, threadAddress, receive, died)));
  used.then(
    (solver) => solver.post(request),
    (error) => {
      if (thread !== used) return;
      module = undefined;
      died(String(error));
    },
  );
}

/** @param {number} id */
function cancel(id) {
  if (pending.size + retained.size > 0) return post(JSON.stringify({ id, op: "cancel" }));
  // Ending the thread also gives its memory back.
  thread?.then((solver) => solver.stop(), () => {});
  thread = undefined;
}

/**
 * @param {string} op an operation of package service
 * @param {string} text
 * @param {object} args
 * @param {import("../../leash.d.ts").Options} [options]
 * @returns {Promise<any>} the operation's result
 */
export function ask(op, text, args, options) {
  const { signal, maxStates, set } = options ?? {};
  // A limit on states alone asks to be refused past it, as on the command line.
  const engine = options?.engine ?? (maxStates === undefined ? "auto" : "explicit");
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    if (typeof text !== "string") throw leashError({ message: "the scenario must be given as a string" });
    if (maxStates !== undefined && !(Number.isSafeInteger(maxStates) && maxStates > 0)) {
      throw leashError({ message: "maxStates must be a whole number above 0" });
    }
    if (!["auto", "explicit", "symbolic"].includes(engine)) {
      throw leashError({ message: 'engine must be "auto", "explicit" or "symbolic"' });
    }
    if (set !== undefined && !(Object.prototype.toString.call(set) === "[object Object]" && Object.values(set).every(Number.isSafeInteger))) {
      throw leashError({ message: "set must give each name a whole number, as in {N: 3}" });
    }
    const id = ++lastRequest;
    // Written now, since the caller may change its options before the thread is ready.
    const request = JSON.stringify({ id, op, text, set, maxStates, engine, args });
    const abort = () => {
      pending.delete(id);
      cancel(id);
      reject(signal?.reason);
    };
    signal?.addEventListener("abort", abort, { once: true });
    pending.set(id, ({ result, error }) => {
      pending.delete(id);
      signal?.removeEventListener("abort", abort);
      if (error) reject(leashError(error));
      else resolve(result);
    });
    post(request);
  });
}

/** @param {number} id a supervisor whose thread must not be ended */
export function retain(id) {
  retained.add(id);
}

/** @param {number} id a supervisor that nobody can reach any more */
export function release(id) {
  if (retained.delete(id) && thread) post(JSON.stringify({ id: ++lastRequest, op: "script.forget", args: { id } }));
}
