// Says, before the first paint, whether the page will open on the first example. If so, that is shown while the module loads.

/** @returns {boolean} whether the playground has been here before, and so may open the visitor's own model */
function isKnown() {
  try {
    return Boolean(navigator.serviceWorker?.controller);
  } catch {
    return false; // a sandbox
  }
}

document.documentElement.toggleAttribute("data-first-visit", !location.search && !location.hash && !isKnown());

export {};
