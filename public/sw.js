// The service worker keeps one whole release for use offline.
//
// Files under assets/ are named by their content, and the others name them. So the
// others come from the network whenever it answers, and bring their own release along.
import { files, version } from "leash:site";
import { cachePrefix, inbox } from "./js/sharing/caches.js";

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const { scope } = worker.registration;
const cacheName = cachePrefix(scope) + version;
const patienceMilliseconds = 6000;

/** @param {string} file */
const isAsset = (file) => file.startsWith("assets/");

/** @returns {Promise<string[]>} oldest first */
const ownCaches = async () => (await caches.keys()).filter((name) => name.startsWith(cachePrefix(scope)));

/**
 * @param {string} file
 * @returns {Promise<Response | undefined>} the asset, from any release that is kept
 */
async function keptAsset(file) {
  const found = await Promise.all((await ownCaches()).map((name) => caches.match(scope + file, { cacheName: name })));
  return found.find(Boolean);
}

/**
 * @param {string} file
 * @returns {Promise<Response>}
 */
async function download(file) {
  const kept = isAsset(file) && (await keptAsset(file));
  if (kept) return kept;
  const response = await fetch(scope + file, { cache: isAsset(file) ? "force-cache" : "no-cache" });
  // Some hosts answer for a missing file with their front page.
  if (!response.ok || (isAsset(file) && response.headers.get("Content-Type")?.includes("html"))) {
    if (isAsset(file)) await fetch(scope + file, { cache: "reload" }); // or the next try would meet the same answer
    throw new Error(`${file} is missing`);
  }
  const body = await response.blob();
  if (!isAsset(file) && /\.(html|js)$/.test(file)) {
    const named = (await body.text()).match(/assets\/[\w.-]+/g) ?? [];
    if (!named.every((asset) => files.includes(asset))) throw new Error(`${file} is of another release`);
  }
  // A new response, since one that was redirected cannot answer a navigation.
  return new Response(body, { headers: response.headers });
}

async function install() {
  const responses = await Promise.all(files.map(download));
  const cache = await caches.open(cacheName);
  await Promise.all(files.map((file, i) => cache.put(scope + file, responses[i])));
  await worker.skipWaiting();
}

async function activate() {
  await caches.delete(inbox(scope));
  // The release before stays, for tabs that are still open on it.
  const older = (await ownCaches()).filter((name) => name !== cacheName).slice(0, -1);
  await Promise.all(older.map((name) => caches.delete(name)));
  await worker.clients.claim();
}

/**
 * @param {Request} request
 * @param {string} file
 * @returns {Promise<Response>}
 */
async function freshOrKept(request, file) {
  const fresh = fetch(request, { cache: "no-cache" });
  /** @type {Promise<undefined>} */
  const late = new Promise((resolve) => setTimeout(resolve, patienceMilliseconds));
  const answer = await Promise.race([fresh.catch(() => undefined), late]);
  if (answer && answer.status < 500) return answer;
  return (await caches.match(scope + file, { cacheName })) ?? fresh;
}

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(activate()));
worker.addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.method !== "GET" || !request.url.startsWith(scope)) return;
  const path = request.url.slice(scope.length).split(/[?#]/)[0] || "index.html";
  // Some hosts drop the ".html" from an address. What is not a file of the site is left alone.
  const file = files.find((name) => name === path || name === `${path}.html`);
  if (isAsset(path)) event.respondWith(keptAsset(path).then((kept) => kept ?? fetch(request)));
  else if (file) event.respondWith(freshOrKept(request, file));
});
