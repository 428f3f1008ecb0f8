// One student's record in a course system, by the calls of SCORM 1.2.

/**
 * @typedef {object} API
 * @property {(empty: "") => unknown} LMSInitialize
 * @property {(name: string) => unknown} LMSGetValue
 * @property {(name: string, value: string) => unknown} LMSSetValue
 * @property {(empty: "") => unknown} LMSCommit
 * @property {(empty: "") => unknown} LMSFinish
 */

/**
 * @param {Window | null} start
 * @returns {API | undefined} that of the window, or of the nearest one around it
 */
function apiAround(start) {
  for (let at = start; at; at = at.parent === at ? null : at.parent) {
    try {
      const { API } = /** @type {Window & {API?: API}} */ (at);
      if (API?.LMSInitialize) return API;
    } catch {
      // A window of another origin has none for us, but the one around it may.
    }
  }
  return undefined;
}

/** @returns {API | undefined} the course system's, if this page was opened by one */
export const findAPI = () => apiAround(window) ?? apiAround(window.opener) ?? apiAround(window.top?.opener);

/**
 * @param {() => unknown} call
 * @returns {string} its answer. Some systems answer with a number or with true, and some throw when they are off line
 */
function answerOf(call) {
  try {
    return String(call() ?? "");
  } catch {
    return "";
  }
}

/** @type {(call: () => unknown) => boolean} */
const succeeds = (call) => answerOf(call) === "true";

/** @param {number} milliseconds */
function timespan(milliseconds) {
  const seconds = Math.round(milliseconds / 1000);
  const parts = [Math.min(Math.floor(seconds / 3600), 9999), Math.floor(seconds / 60) % 60, seconds % 60];
  return parts.map((part) => String(part).padStart(2, "0")).join(":");
}

export class Gradebook {
  #api;
  /** @type {number | undefined} the best score so far, from 0 to 100 */
  best;

  /**
   * @param {API} api
   * @returns {Gradebook | undefined} unless the system refuses
   */
  static open(api) {
    return succeeds(() => api.LMSInitialize("")) ? new Gradebook(api) : undefined;
  }

  /** @param {API} api */
  constructor(api) {
    this.#api = api;
    const score = parseFloat(this.#get("cmi.core.score.raw"));
    const finished = ["completed", "passed", "failed"].includes(this.#get("cmi.core.lesson_status"));
    // Some systems start a score at 0.
    if (score > 0 || (finished && score === 0)) this.best = score;
    this.counts = !["browse", "review"].includes(this.#get("cmi.core.lesson_mode")) && this.#get("cmi.core.credit") !== "no-credit";
    this.progress = this.#get("cmi.suspend_data");
    if (!this.counts) return;
    if (!finished) this.#set("cmi.core.lesson_status", "incomplete");
    this.#set("cmi.core.exit", "suspend");
    this.commit();
  }

  /** @param {string} name */
  #get(name) {
    return answerOf(() => this.#api.LMSGetValue(name));
  }

  /**
   * @param {string} name
   * @param {string} value
   */
  #set(name, value) {
    return succeeds(() => this.#api.LMSSetValue(name, value));
  }

  commit() {
    return succeeds(() => this.#api.LMSCommit(""));
  }

  /** @param {string} progress at most 4,096 characters */
  suspend(progress) {
    this.#set("cmi.suspend_data", progress);
  }

  /**
   * A system keeps the last score that it is given, so it is only ever given the best.
   * @param {number} score from 0 to 100
   * @returns {boolean} whether the system took it
   */
  record(score) {
    this.best = Math.max(score, this.best ?? 0);
    this.#set("cmi.core.score.min", "0");
    this.#set("cmi.core.score.max", "100");
    // Open edX publishes the score when the status is set.
    return this.#set("cmi.core.score.raw", String(this.best)) && this.#set("cmi.core.lesson_status", "completed") && this.commit();
  }

  /** Nothing can be set after this. */
  close() {
    if (this.counts) {
      this.#set("cmi.core.session_time", timespan(performance.now()));
      this.commit();
    }
    answerOf(() => this.#api.LMSFinish(""));
  }
}
