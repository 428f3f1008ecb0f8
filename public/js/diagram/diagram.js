// <leash-diagram>: a Graphviz picture in a shadow root, which vugu's renderer leaves alone.
import { announce, fromJSON, part, styleSheet } from "../element.js";
import { downloadFile, downloadPicture } from "../picture.js";
import css from "./diagram.css?text";
import { layOut } from "./layout.js";
import { smallestFit, Viewport } from "./viewport.js";
import { zoomButtons } from "./zoom-buttons.js";

const baseSheet = styleSheet(css);
const sharedSheet = styleSheet("");
const zoomStep = 1.3;
const panStep = 48;
const comfortableScale = 0.75;

/** @param {string} text CSS for the pictures of all diagrams */
export function setDiagramSheet(text) {
  sharedSheet.replaceSync(text);
}

/**
 * Narrows whatever still overflows its state: the layout only estimates, and cannot know this device's fonts.
 * @param {SVGSVGElement} picture
 */
function fitNames(picture) {
  const inset = 3;
  // All is measured before anything changes, so that the browser lays out once.
  const lines = [...picture.querySelectorAll("text")].flatMap((text) => {
    const outline = text.closest(".node")?.querySelector("ellipse, path, polygon");
    if (!(outline instanceof SVGGraphicsElement)) return [];
    const room = outline.getBBox().width - inset;
    return room > 0 && text.getComputedTextLength() > room ? [{ text, room }] : [];
  });
  for (const { text, room } of lines) {
    text.setAttribute("textLength", String(room));
    text.setAttribute("lengthAdjust", "spacingAndGlyphs");
  }
}

const markup = `
  <div class="frame" part="frame" tabindex="0" role="application" aria-roledescription="diagram" aria-describedby="help"></div>
  <div class="tools" part="tools">${zoomButtons}</div>
  <p id="help" class="help">Arrows pan, + and − zoom, 0 fits, N and P walk the states, Enter picks one.</p>
  <p class="message"></p>
  <p class="spoken" aria-live="polite"></p>`;

/**
 * Fires `pick` with the id of a clicked state ("" for the background), and `layout` at each new picture.
 * Its attribute `state` is busy, ready or failed. With the attribute `whole` a picture opens fitted
 * even when that is small. With `gliding`, a new picture slides in from where its current state was.
 */
export class LeashDiagram extends HTMLElement {
  static observedAttributes = ["label", "state"];

  /** The same picture as `dot`, laid out from the top down, or "". Set it first. */
  downward = "";

  #root = this.attachShadow({ mode: "open" });
  #ownSheet = styleSheet("");
  #ownCSS = "";
  #viewport;
  #dot = "";
  #svg = "";
  #state = "";
  #pending = new AbortController();
  /** @type {Record<string, string[] | null> | string | null} */
  #marks = null;
  /** @type {[Element, string][]} the classes that the marks have added */
  #marked = [];
  /** @type {Element | undefined} the state that the keyboard is on */
  #cursor;

  constructor() {
    super();
    this.#root.adoptedStyleSheets = [baseSheet, sharedSheet, this.#ownSheet];
    this.#root.innerHTML = markup;
    const frame = part(this.#root, ".frame");
    this.#viewport = new Viewport(frame);
    // A frame of another shape may suit the other direction.
    new ResizeObserver(() => this.#state === "ready" && this.#dot && this.downward && this.#draw()).observe(frame);
    frame.addEventListener("click", ({ target }) => {
      if (!this.#viewport.dragged && target instanceof Element) announce(this, "pick", target.closest(".node")?.id ?? "");
    });
    frame.addEventListener("keydown", (event) => {
      if (event.ctrlKey || event.metaKey || event.altKey || !this.#act(event.key)) return;
      event.preventDefault();
      event.stopPropagation();
    });
    for (const tool of this.#root.querySelectorAll("button")) tool.addEventListener("click", () => this.#act(tool.value));
    this.attributeChangedCallback();
  }

  attributeChangedCallback() {
    const [frame, label] = [part(this.#root, ".frame"), this.getAttribute("label") ?? "Diagram"];
    if (frame.ariaLabel !== label) frame.ariaLabel = label;
    // vugu takes away the attributes that it did not set.
    if (this.#state && !this.hasAttribute("state")) this.setAttribute("state", this.#state);
  }

  get dot() {
    return this.#dot;
  }

  set dot(dot) {
    if (dot === this.#dot) return;
    this.#dot = dot;
    this.#pending.abort();
    this.#pending = new AbortController();
    if (!dot) {
      this.#clear("ready", "");
      return;
    }
    this.#report("busy", "Laying out…");
    this.#svg = "";
    this.#draw();
  }

  #draw() {
    const { signal } = this.#pending;
    this.#layOut(this.#dot, signal).then(
      (svg) => signal.aborted || svg === this.#svg || this.#show((this.#svg = svg)),
      (error) => signal.aborted || this.#clear("failed", `The diagram could not be drawn: ${error.message}`),
    );
  }

  /** @param {Record<string, string[] | null> | string | null} marks the ids that get each class, or the JSON of that */
  set marks(marks) {
    if (marks === this.#marks) return;
    this.#marks = marks;
    // They belong to the picture that is on its way, not to the one on show.
    if (this.#state !== "busy") this.#mark();
  }

  /** @param {string} text CSS for this diagram's picture */
  set sheet(text) {
    if (text !== this.#ownCSS) this.#ownSheet.replaceSync((this.#ownCSS = text));
  }

  fit() {
    this.#viewport.fit();
  }

  /**
   * @param {string} id
   * @returns {boolean} whether that part of the picture is in the right half of the view
   */
  isOnRight(id) {
    const frame = this.getBoundingClientRect();
    return (this.#root.getElementById(id)?.getBoundingClientRect().x ?? 0) > frame.x + frame.width / 2;
  }

  /** @param {number} factor */
  zoom(factor) {
    this.#viewport.zoom(factor);
  }

  /**
   * @param {"svg" | "png" | "dot"} format
   * @param {string} name the file's name, without its ending
   * @returns {Promise<void>}
   */
  async download(format, name) {
    if (format === "dot") return downloadFile(new Blob([this.#dot], { type: "text/vnd.graphviz" }), `${name}.dot`);
    if (this.#state === "busy") await this.#layOut(this.#dot, this.#pending.signal);
    const picture = this.#root.querySelector(".frame > svg");
    if (!(picture instanceof SVGSVGElement)) throw new Error("There is no diagram to save.");
    return downloadPicture(picture, format, name);
  }

  /**
   * @param {string} dot
   * @param {AbortSignal} signal
   * @returns {Promise<string>} the SVG, drawn downward if that is allowed and makes it clearly larger
   */
  async #layOut(dot, signal) {
    const scale = (/** @type {string} */ svg) => {
      const [, width, height] = /viewBox="\S+ \S+ (\S+) (\S+)"/.exec(svg) ?? [];
      return this.#viewport.fittingScale({ width: Number(width), height: Number(height) });
    };
    const across = await layOut(dot, signal);
    if (!this.downward || scale(across) >= comfortableScale) return across;
    const downward = await layOut(this.downward, signal);
    const fits = this.hasAttribute("whole") || scale(downward) >= smallestFit;
    return fits && scale(downward) > 1.15 * scale(across) ? downward : across;
  }

  /**
   * @param {string} state
   * @param {string} message
   */
  #report(state, message) {
    this.setAttribute("state", (this.#state = state));
    part(this.#root, ".message").textContent = message;
  }

  /**
   * @param {string} state
   * @param {string} message
   */
  #clear(state, message) {
    part(this.#root, ".frame").replaceChildren();
    this.#report(state, message);
  }

  /** @param {string} svg */
  #show(svg) {
    const picture = new DOMParser().parseFromString(svg, "image/svg+xml").documentElement;
    if (!(picture instanceof SVGSVGElement) || picture.querySelector("parsererror")) {
      return this.#clear("failed", "The diagram could not be drawn: a name has a character that SVG does not allow.");
    }
    // Graphviz adds a white ground, and its own names for things as tooltips.
    for (const extra of picture.querySelectorAll("title, .graph > polygon")) extra.remove();
    picture.setAttribute("width", String(picture.viewBox.baseVal.width));
    picture.setAttribute("height", String(picture.viewBox.baseVal.height));
    const before = this.hasAttribute("gliding") ? this.#boxes() : new Map();
    this.#viewport.show(picture, this.hasAttribute("whole"));
    fitNames(picture);
    this.#cursor = undefined;
    this.#report("ready", "");
    this.#mark();
    const current = this.#root.querySelector(".node.current");
    if (current && before.has(current.id)) this.#viewport.glide(current, before.get(current.id));
    announce(this, "layout");
  }

  /** @returns {Map<string, DOMRect>} where each state is on the screen */
  #boxes() {
    return new Map([...this.#root.querySelectorAll(".node")].map((node) => [node.id, node.getBoundingClientRect()]));
  }

  #mark() {
    for (const [element, name] of this.#marked) element.classList.remove(name);
    this.#marked = [];
    for (const [name, ids] of Object.entries(fromJSON(this.#marks) ?? {})) {
      for (const id of ids ?? []) {
        const element = this.#root.getElementById(id);
        if (!element || element.classList.contains(name)) continue;
        element.classList.add(name);
        this.#marked.push([element, name]);
      }
    }
    const current = this.#root.querySelector(".node.current, .node.subject");
    if (current) this.#viewport.reveal(current);
  }

  /**
   * @param {string} key
   * @returns {boolean} whether the key means something here
   */
  #act(key) {
    const view = this.#viewport;
    /** @type {Record<string, (() => void) | undefined>} */
    const actions = {
      arrowleft: () => view.pan(panStep, 0),
      arrowright: () => view.pan(-panStep, 0),
      arrowup: () => view.pan(0, panStep),
      arrowdown: () => view.pan(0, -panStep),
      "+": () => view.zoom(zoomStep),
      "=": () => view.zoom(zoomStep),
      "-": () => view.zoom(1 / zoomStep),
      0: () => view.fit(),
      n: () => this.#walk(1),
      p: () => this.#walk(-1),
      enter: () => announce(this, "pick", this.#cursor?.id ?? ""),
    };
    const action = actions[key.toLowerCase()];
    action?.();
    return Boolean(action);
  }

  /** @param {1 | -1} direction */
  #walk(direction) {
    const states = [...this.#root.querySelectorAll(".node:has(text)")];
    const at = this.#cursor ? states.indexOf(this.#cursor) + direction : Math.min(direction, 0);
    this.#cursor?.classList.remove("cursor");
    this.#cursor = states.at(at % states.length);
    if (!this.#cursor) return;
    this.#cursor.classList.add("cursor");
    this.#viewport.reveal(this.#cursor);
    part(this.#root, ".spoken").textContent = [...this.#cursor.querySelectorAll("text")].map((line) => line.textContent).join(", ");
  }
}

customElements.define("leash-diagram", LeashDiagram);
