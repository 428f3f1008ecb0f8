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

Object.assign(globalThis, { leashSharing: { ...store, shortLinkService, post, copy, watchHeight } });
