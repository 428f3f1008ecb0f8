// What package sharing needs of the browser, as the global leashSharing.
import * as store from "./store.js";

/** @returns {Promise<string>} where this host takes short links, or "" if it is a plain static one */
async function shortLinkService() {
  const response = await fetch("./", { method: "HEAD", cache: "no-store" });
  return response.headers.get("Leash-Short-Links") ?? "";
}

/**
 * @param {string} address
 * @param {string} body
 * @returns {Promise<string>} the answer's body, whatever its status
 */
async function post(address, body) {
  return (await fetch(address, { method: "POST", body, signal: AbortSignal.timeout(20_000) })).text();
}

/**
 * @param {HTMLInputElement | HTMLTextAreaElement} field
 * @param {string} text all of it, if the field shows only the start
 */
async function copy(field, text = field.value) {
  field.select();
  try {
    await navigator.clipboard.writeText(text);
  } catch (error) {
    field.value = text;
    field.select();
    // Pages served without TLS have only the older way.
    if (!document.execCommand("copy")) throw error;
  }
}

/** @param {(height: number) => void} listener hears the height of the page's content */
function watchHeight(listener) {
  new ResizeObserver(() => listener(Math.ceil(document.body.getBoundingClientRect().height))).observe(document.body);
}

/**
 * @param {string} name a file of this site
 * @returns {Promise<Uint8Array>}
 */
async function siteFile(name) {
  const response = await fetch(name, { cache: name.startsWith("assets/") ? "default" : "no-cache" });
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  return new Uint8Array(await response.arrayBuffer());
}

// A package's launch page keeps an exercise's progress on its frame, which only a page of the same origin can reach.

/** @returns {string} what keepProgress was last given, before a reload */
const keptProgress = () => frameElement?.getAttribute("data-progress") ?? "";

/**
 * @param {string} progress
 * @returns {boolean} whether there is a launch page to keep it
 */
function keepProgress(progress) {
  if (!frameElement?.hasAttribute("data-progress")) return false;
  frameElement.setAttribute("data-progress", progress);
  return true;
}

Object.assign(globalThis, { leashSharing: { ...store, shortLinkService, post, copy, watchHeight, siteFile, keptProgress, keepProgress } });
