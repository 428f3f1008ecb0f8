// Compiles the Go module once for all the embeds of a page.

/** @typedef {Window & {[slot]?: {address: string, module: Promise<WebAssembly.Module>}}} Sharer */

const slot = Symbol.for("leash.module");

/**
 * @param {string} address
 * @param {RequestCache} cache
 * @param {(copy: Response) => void} [keep]
 * @returns {Promise<WebAssembly.Module>}
 */
async function download(address, cache, keep) {
  const response = await fetch(address, { cache });
  if (!response.ok) throw new Error(`the server answered ${response.status} for the solver`);
  keep?.(response.clone());
  // Streaming needs the right type, which not every host sends.
  if (response.headers.get("Content-Type") === "application/wasm") return WebAssembly.compileStreaming(response);
  return WebAssembly.compile(await response.arrayBuffer());
}

/**
 * @param {Sharer} other
 * @param {string} address
 * @returns {Promise<WebAssembly.Module> | undefined} the module that a window is loading or has loaded
 */
function borrow(other, address) {
  try {
    const shared = other[slot];
    if (shared?.address !== address) return undefined;
    return new Promise((resolve, reject) => {
      shared.module.then(resolve, reject);
      other.addEventListener("pagehide", reject);
    });
  } catch {
    return undefined; // a window of another origin
  }
}

/**
 * @param {string} address
 * @param {(copy: Response) => void} [keep] is given the download, if there is one
 * @returns {Promise<WebAssembly.Module>}
 */
export function compile(address, keep) {
  if (typeof window === "undefined") return download(address, "default");
  let borrowed = borrow(window, address) ?? borrow(parent, address);
  for (let i = 0; i < parent.length; i++) borrowed ??= borrow(parent[i], address);
  // The second try goes past the cache, which fails two private windows that load at once.
  const module = (borrowed ?? download(address, "default", keep)).catch(() => download(address, "reload", keep));
  /** @type {Sharer} */ (window)[slot] = { address, module };
  return module;
}
