// The element <leash-playground>, which runs in other people's pages. It only
// makes an iframe and relays its messages: see docs/embedding.md.
import { styleSheet } from "../element.js";

const relayed = ["solved", "step", "finished"];
const sheet = styleSheet(`
  :host { display: block; white-space: normal; }
  :host([hidden]) { display: none; }
  slot { display: block; min-height: 20rem; }
  slot.sized { min-height: 0; }
  ::slotted(iframe) { display: block; width: 100%; border: 0; }
  p { margin: 0; padding: 1em; border: 1px solid; border-radius: 8px; }
`);

/**
 * Takes away the indentation that HTML gave a scenario, and its blank first and last lines.
 * @param {string} text
 * @returns {string}
 */
function dedent(text) {
  const lines = text.replace(/^\s*\n/, "").trimEnd().split("\n");
  const margin = lines.reduce((least, line) => (line.trim() ? Math.min(least, line.search(/\S/)) : least), Infinity);
  return lines.map((line) => `${line.slice(margin)}\n`).join("");
}

/**
 * @param {Uint8Array} bytes a text file, as an editor may have saved it
 * @returns {string}
 */
function decode(bytes) {
  try {
    return new TextDecoder({ 0xff: "utf-16le", 0xfe: "utf-16be" }[bytes[0]] ?? "utf-8", { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes);
  }
}

/**
 * @param {URL} site the playground's folder
 * @returns {CustomElementConstructor}
 */
export const playgroundElement = (site) =>
  class extends HTMLElement {
    static observedAttributes = ["mode", "task", "src", "example", "set", "theme"];

    #slot = Object.assign(document.createElement("slot"), { name: "frame" });
    /** @type {HTMLIFrameElement | undefined} */
    #frame;
    /** Ends all that belongs to the scenario now loading or shown. */
    #life = new AbortController();

    constructor() {
      super();
      this.attachShadow({ mode: "open" }).adoptedStyleSheets = [sheet];
    }

    connectedCallback() {
      this.#restart();
    }

    disconnectedCallback() {
      this.#life.abort();
    }

    /**
     * @param {string} name
     * @param {string | null} before
     * @param {string | null} now
     */
    attributeChangedCallback(name, before, now) {
      if (name === "theme") this.#sendTheme();
      else if (this.isConnected && before !== now) this.#restart();
    }

    #sendTheme() {
      if (this.#slot.classList.contains("sized")) {
        this.#frame?.contentWindow?.postMessage({ leash: "theme", detail: this.getAttribute("theme") ?? "" }, site.origin);
      }
    }

    #restart() {
      this.#life.abort();
      const { signal } = (this.#life = new AbortController());
      for (const frame of this.querySelectorAll(":scope > iframe")) frame.remove();
      this.#slot.className = "";
      this.shadowRoot?.replaceChildren(this.#slot);
      const watcher = new IntersectionObserver(
        (entries) => {
          if (!entries.some((entry) => entry.isIntersecting)) return;
          watcher.disconnect();
          this.#load(signal).catch((error) => signal.aborted || this.#fail(error));
        },
        { rootMargin: "400px" },
      );
      signal.addEventListener("abort", () => watcher.disconnect());
      // Until the page is parsed, an inline scenario may be only half there.
      if (document.readyState !== "loading") watcher.observe(this);
      else document.addEventListener("DOMContentLoaded", () => watcher.observe(this), { signal });
    }

    /**
     * @param {AbortSignal} signal
     * @returns {Promise<URL>} the playground's address for this element's scenario
     */
    async #address(signal) {
      // The page is named, since some hosts have none for a folder.
      const at = (/** @type {string} */ fragment) => new URL(`index.html${fragment}`, site);
      const src = this.getAttribute("src")?.trim();
      const example = this.getAttribute("example");
      if (!src) {
        const text = dedent(this.textContent ?? "");
        return at(example ? `#example=${encodeURIComponent(example)}` : `#src=${encodeURIComponent(text)}`);
      }
      const source = new URL(src, document.baseURI);
      if (/^#(s|src|example)=/.test(source.hash)) return at(source.hash);
      if (source.href.startsWith(`${site.href}s/`)) return source;
      const response = await fetch(source, { signal });
      if (!response.ok) throw new Error(`${src} answered with status ${response.status}`);
      return at(`#src=${encodeURIComponent(decode(new Uint8Array(await response.arrayBuffer())))}`);
    }

    /** @param {AbortSignal} signal */
    async #load(signal) {
      const address = await this.#address(signal);
      signal.throwIfAborted();
      const task = this.getAttribute("task")?.trim();
      address.searchParams.set("embed", this.getAttribute("mode") ?? (task ? "exercise" : "play"));
      if (task) address.searchParams.set("task", task);
      address.searchParams.set("theme", this.getAttribute("theme") ?? "auto");
      const constants = this.getAttribute("set");
      if (constants) address.searchParams.set("set", constants);
      const title = this.getAttribute("label") ?? "Leash playground";
      this.#frame = Object.assign(document.createElement("iframe"), { src: address.href, name: address.search, title, slot: "frame" });
      this.#frame.style.height = "20rem";
      addEventListener("message", (event) => this.#hear(event), { signal });
      // Outside the shadow root, the frames of one page can find each other and share one module.
      this.append(this.#frame);
    }

    /** @param {MessageEvent} event */
    #hear({ source, origin, data }) {
      if (!this.#frame || source !== this.#frame.contentWindow || origin !== site.origin) return;
      if (data?.leash === "size" && data.detail > 0) {
        this.#frame.style.height = `${Number(data.detail)}px`;
        if (this.#slot.className === "sized") return;
        this.#slot.className = "sized";
        this.#sendTheme(); // it may have changed while the frame was loading
      } else if (relayed.includes(data?.leash)) {
        this.dispatchEvent(new CustomEvent(data.leash, { detail: data.detail, bubbles: true, composed: true }));
      }
    }

    /** @param {Error} error */
    #fail(error) {
      const textContent = `This scenario could not be loaded: ${error.message}.`;
      this.shadowRoot?.replaceChildren(Object.assign(document.createElement("p"), { role: "alert", textContent }));
    }
  };
