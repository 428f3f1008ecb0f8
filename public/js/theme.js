// Sets the theme before the first paint. An embed takes its own from the
// address, and never touches storage.
const key = "leash-theme";
// Some hosts send index.html on to its folder, and drop the query. So <leash-playground> also names its frame by that.
if (!location.search && window.name.startsWith("?embed=")) history.replaceState(null, "", window.name + location.hash);
const query = new URLSearchParams(location.search);
const system = matchMedia("(prefers-color-scheme: dark)");
let chosen = "";

/** @param {string | null} theme "light" or "dark"; anything else follows the system */
function show(theme) {
  chosen = theme === "light" || theme === "dark" ? theme : "";
  document.documentElement.dataset.theme = chosen || (system.matches ? "dark" : "light");
}

function toggle() {
  const dark = document.documentElement.dataset.theme !== "dark";
  // Choosing what the system has goes back to following it.
  const other = dark ? "dark" : "light";
  show(dark === system.matches ? "" : other);
  try {
    localStorage.setItem(key, chosen);
  } catch {
    // With storage blocked, the choice lasts for this visit.
  }
}

try {
  show(query.has("embed") || query.has("task") ? query.get("theme") : localStorage.getItem(key));
} catch {
  show("");
}
system.addEventListener("change", () => show(chosen));
Object.assign(globalThis, { leashTheme: { show, toggle } });

export {};
