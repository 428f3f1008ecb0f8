// Starts the largest download before the page's other scripts have arrived. A preload
// link would do so in every embed of a page, where this lets them share one.
import wasmAddress from "leash:wasm";
import { inbox } from "./caches.js";
import { compile } from "./module.js";

/**
 * Installs the service worker, and spares it a second download of the module.
 * @param {Response} module
 */
async function keepOffline(module) {
  if (await caches.match(wasmAddress)) await module.body?.cancel();
  else await (await caches.open(inbox(new URL(".", location.href).href))).put(wasmAddress, module);
  await navigator.serviceWorker.register("sw.js", { updateViaCache: "none" });
}

// boot.js reports a module that does not load, and without storage the page still works on line.
const ignore = () => {};
const query = new URLSearchParams(location.search);
const embedded = query.has("embed") || query.has("task");
compile(wasmAddress, embedded ? undefined : (copy) => keepOffline(copy).catch(ignore)).catch(ignore);
