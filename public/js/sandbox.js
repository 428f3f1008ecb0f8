// A frame's sandbox refuses downloads and new tabs in silence. These do both, and
// fire `blocked` at the window, with a sentence as its detail, when they fail.

/** @param {string} detail */
const tell = (detail) => dispatchEvent(new CustomEvent("blocked", { detail }));

function isSandboxed() {
  // The test below can cut a page off from a parent of its own origin, and a package's launch page must stay in reach.
  if (frameElement?.hasAttribute("data-progress")) return false;
  try {
    // eslint-disable-next-line no-self-assign -- only a sandbox forbids it
    document.domain = document.domain;
    return false;
  } catch {
    return true;
  }
}

/** @param {HTMLAnchorElement} link with a `download` attribute */
export function startDownload(link) {
  // Where there is a Navigation API, a download that is allowed announces itself there.
  const { navigation } = /** @type {{navigation?: EventTarget & {currentEntry: object | null}}} */ (globalThis);
  let started = false;
  const hear = () => (started = true);
  navigation?.addEventListener("navigate", hear);
  link.click();
  navigation?.removeEventListener("navigate", hear);
  if (started || !isSandboxed()) return;
  const doubt = navigation?.currentEntry ? "The file was not saved:" : "If no file was saved,";
  tell(`${doubt} the page around this one blocks downloads. Its frame's sandbox needs allow-downloads.`);
}

/** @param {MouseEvent} click on a link that opens a new tab */
export function openTab(click) {
  if (!isSandboxed() || !(click.currentTarget instanceof HTMLAnchorElement)) return;
  click.preventDefault();
  const tab = open(click.currentTarget.href);
  if (!tab) {
    tell("The page around this one blocks new tabs: its frame's sandbox needs allow-popups. You can still copy the link's address.");
    return;
  }
  try {
    tab.opener = null;
  } catch {
    // A tab of another origin has no way into this frame as it is.
  }
}
