// <leash-world>: a map, with a run on it. Its children stand beside the picture.
import { Viewport } from "../diagram/viewport.js";
import { announce, styleSheet } from "../element.js";
import { downloadPicture } from "../picture.js";
import { Board } from "./board.js";
import { cellName, onFloor, sameCell } from "./data.js";
import { attach, entries, listItem } from "./key.js";
import { Painter } from "./painter.js";
import { Pieces } from "./pieces.js";
import { block, shape } from "./shapes.js";
import css from "./world.css?text";

/** @typedef {import("./data.js").Point} Point */

const sheet = styleSheet(css);
const zoomStep = 1.4;

/** @type {Record<string, Point | undefined>} the diagonals are where a number pad has them */
const directions = {
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  Home: { x: -1, y: -1 },
  PageUp: { x: 1, y: -1 },
  End: { x: -1, y: 1 },
  PageDown: { x: 1, y: 1 },
};

/**
 * Reports whether what has the focus has no use for the arrow keys. A menu or a dialog
 * that opens a map hands the focus back to its button, so such a button must count.
 * @param {EventTarget | null} focused
 */
function sparesArrows(focused) {
  if (focused instanceof HTMLButtonElement) return !focused.closest(".play, dialog, leash-editor, .menu:has(:popover-open)");
  return focused === document.body;
}

/** @type {(key: string, name: string, path: string) => string} */
const button = (key, name, path) =>
  `<button type="button" value="${key}" title="${name}" aria-label="${name}"><svg viewBox="0 0 16 16" aria-hidden="true"><path d="${path}"/></svg></button>`;

const markup = `
  <div class="view">
    <div class="frame" tabindex="0" role="application" aria-roledescription="map" aria-describedby="help"></div>
    <div class="tools">
      ${button("+", "Zoom in", "M3 8h10M8 3v10")}${button("-", "Zoom out", "M3 8h10")}
      ${button("0", "Fit", "M2.5 6V2.5H6M10 2.5h3.5V6M13.5 10v3.5H10M6 13.5H2.5V10")}
    </div>
  </div>
  <div class="side"><slot></slot><ul class="key" aria-label="Key"></ul></div>
  <p class="status"><span class="said" aria-live="polite"></span><span class="pointed"></span><span id="help"></span></p>`;

/**
 * Its properties take JSON. It fires `move` with an arrow's name, `steer` with a direction, `choose` with a
 * component, `stroke` with what was painted, and `command` with back, undo or redo.
 */
export class LeashWorld extends HTMLElement {
  #root = this.attachShadow({ mode: "open" });
  #frame;
  #viewport;
  /** @type {Board | undefined} */
  #board;
  #pieces = new Pieces();
  #painter = new Painter(
    () => this.#board,
    (stroke) => announce(this, "stroke", JSON.stringify({ ...stroke, map: this.#board?.floor.name })),
  );
  /** @type {import("./data.js").Scene} */
  #scene = { component: -1, tokens: [], arrows: null, play: "", lost: false, atStart: true };
  /** @type {import("./data.js").Reach | undefined} */
  #reach;
  /** @type {{editable?: boolean, brush?: string, name?: string}} */
  #tool = {};
  /** @type {Record<string, string>} what each property was last set to */
  #given = {};
  #zoom = 1;
  /** The cell that the keyboard is on, while painting. */
  #cursor = { x: 0, y: 0 };
  #cursorMark = shape("path", { class: "cursor" });
  /** @type {Point | undefined} where the pointer that makes a stroke went down, until it leaves that cell */
  #pressed;
  #stroked = false;
  #listening = new AbortController();

  constructor() {
    super();
    this.#root.adoptedStyleSheets = [sheet];
    this.#root.innerHTML = markup;
    const frame = this.#part(".frame");
    this.#frame = frame;
    // This comes before the viewport's listener, so that a stroke does not pan.
    frame.addEventListener("pointermove", (event) => this.#pointerMoved(event));
    this.#viewport = new Viewport(frame, (zoom) => this.#placed(zoom));
    frame.addEventListener("pointerdown", (event) => this.#pointerDown(event));
    frame.addEventListener("pointerup", () => this.#pointerUp());
    frame.addEventListener("pointercancel", () => this.#painter.cancel());
    frame.addEventListener("pointerleave", () => this.#write(".pointed", ""));
    frame.addEventListener("click", (event) => this.#clicked(event));
    frame.addEventListener("keydown", (event) => this.#keyDown(event));
    frame.addEventListener("keyup", ({ key }) => key === "Shift" && this.#painter.tool?.brush !== "start" && this.#painter.end());
    frame.addEventListener("blur", () => this.#painter.cancel());
    for (const tool of this.#root.querySelectorAll("button")) tool.addEventListener("click", () => this.#view(tool.value));
  }

  connectedCallback() {
    this.#listening = new AbortController();
    // Where neither the focus nor the page's scrolling needs the arrow keys, they have no better use.
    const steer = (/** @type {KeyboardEvent} */ event) => {
      const scrolls = document.documentElement.scrollHeight > innerHeight;
      if (sparesArrows(event.target) && !scrolls && event.key.startsWith("Arrow") && this.#scene.arrows) this.#keyDown(event);
    };
    addEventListener("keydown", steer, { capture: true, signal: this.#listening.signal });
  }

  disconnectedCallback() {
    this.#listening.abort();
  }

  /** @param {string} json */
  set floor(json) {
    if (!this.#changes("floor", json)) return;
    const floor = /** @type {import("./data.js").Floor | undefined} */ (JSON.parse(json) ?? undefined);
    const before = this.#board;
    this.#board = floor && new Board(floor);
    if (!floor || !this.#board) {
      this.#frame.replaceChildren();
      return;
    }

    const board = this.#board;
    const sameShape = before?.floor.name === floor.name && before.floor.width === floor.width && before.floor.height === floor.height;
    if (!sameShape) {
      this.#pieces = new Pieces();
      this.#cursor = { x: 0, y: 0 };
      this.#reach = undefined;
      this.#given.reach = "";
    }
    board.below.append(this.#pieces.trails, this.#painter.layer);
    board.above.append(this.#pieces.tokens, this.#cursorMark);
    this.#frame.ariaLabel = `Map ${floor.name}, ${floor.width} by ${floor.height}`;
    this.#viewport.showFitted(board.svg, sameShape);
    this.#drawCursor();
    this.#drawReach();
  }

  /** @param {string} json */
  set scene(json) {
    if (!this.#changes("scene", json)) return;
    this.#scene = JSON.parse(json);
    this.#write(".pointed", "");
    this.#drawScene();
    this.#drawKey();
    this.#follow();
  }

  /** @param {string} json */
  set reach(json) {
    if (!this.#changes("reach", json)) return;
    this.#reach = JSON.parse(json) ?? undefined;
    this.#drawReach();
  }

  /** @param {string} json whether the text may be changed, and the brush if it is being painted */
  set tool(json) {
    if (!this.#changes("tool", json)) return;
    this.#tool = JSON.parse(json);
    this.#painter.cancel();
    this.#frame.dataset.brush = this.#tool.brush ?? "";
    this.#drawScene();
    this.#drawKey();
  }

  /** @param {boolean} busy whether the picture has yet to catch up with the text */
  set busy(busy) {
    if (!busy) this.#painter.dry();
  }

  /** @param {string} text what came of the last gesture */
  set remark(text) {
    if (this.#changes("remark", text)) this.#write(".said", text);
  }

  /**
   * @param {"svg" | "png"} format
   * @param {string} name the file's name, without its ending
   * @returns {Promise<void>}
   */
  async download(format, name) {
    const board = this.#board;
    if (!board) throw new Error("There is no map to save.");
    // The file has the whole map at its own size, whatever the view.
    const whole = Math.min(1, 1400 / board.svg.viewBox.baseVal.width);
    const zoom = this.#zoom;
    board.leash.settle();
    this.#cursorMark.remove();
    board.zoomed(whole);
    board.number(board.svg.getBoundingClientRect());
    this.#drawScene();
    const detach = attach(board.svg, this.#entries());
    try {
      return downloadPicture(board.svg, format, name);
    } finally {
      detach();
      board.above.append(this.#cursorMark);
      this.#placed(zoom);
    }
  }

  /**
   * @param {string} property
   * @param {string} value
   */
  #changes(property, value) {
    const changes = this.#given[property] !== value;
    this.#given[property] = value;
    return changes;
  }

  /** @param {string} selector */
  #part(selector) {
    return /** @type {HTMLElement} */ (this.#root.querySelector(selector));
  }

  /**
   * @param {string} selector
   * @param {string} text
   */
  #write(selector, text) {
    const part = this.#part(selector);
    if (part.textContent !== text) part.textContent = text;
  }

  /** The scene, less the tokens of other maps. */
  get #here() {
    return { ...this.#scene, tokens: this.#scene.tokens.filter((token) => token.map === this.#board?.floor.name) };
  }

  /** @param {number} zoom */
  #placed(zoom) {
    this.#zoom = zoom;
    if (this.#board?.zoomed(zoom)) this.#drawScene();
    this.#board?.number(this.#frame.getBoundingClientRect());
  }

  #drawScene() {
    if (!this.#board) return;
    this.#frame.classList.toggle("draggable", Boolean(this.#tool.editable && this.#scene.atStart));
    this.#pieces.show(this.#here, this.#board.boost);
    this.#board.label(this.#here.tokens);
  }

  #drawReach() {
    if (this.#board?.shade(this.#reach)) this.#board.number(this.#frame.getBoundingClientRect());
    this.#drawKey();
  }

  #entries() {
    return entries(this.#here, this.#reach, Boolean(this.#frame.querySelector(".unreached")));
  }

  #drawKey() {
    const list = this.#entries();
    if (this.#changes("key", JSON.stringify([this.#scene.component, list.map((entry) => entry.text)]))) this.#part(".key").replaceChildren(...list.map(listItem));
    this.#write("#help", this.#help());
  }

  #help() {
    if (this.#tool.brush) return "Drag to paint, or drag a token to move its start. Keys: arrows and Space, or Shift with arrows.";
    if (this.#reach?.bounded) return "This model is too large to search whole, so the leash may reach further than is drawn.";
    const leash = this.#reach ? "The leash holds the cells that a supervised run can still visit. " : "";
    return leash + (this.#scene.arrows?.length ? "Click an arrow, or use the arrow keys." : "");
  }

  #drawCursor() {
    this.#cursorMark.setAttribute("d", block(this.#cursor));
  }

  /** @param {Point} cell */
  #describe(cell) {
    const board = this.#board;
    if (!board || !onFloor(board.floor, cell)) return "";
    const name = cellName(board.floor, cell);
    const tokens = this.#here.tokens.filter((token) => !token.unknown && sameCell(token.at, cell));
    const facts = [`${cell.x} ${cell.y}: ${name}`, ...tokens.map((token) => token.name)];
    const rank = board.ranks?.[cell.y * board.floor.width + cell.x];
    if (rank !== undefined && rank >= 0) facts.push(`first reached at rank ${rank}`, board.leash.holds(cell) ? "inside the leash" : "outside the leash");
    else if (rank !== undefined && name !== "wall") facts.push(this.#reach?.bounded ? "no way there was found" : "no way there through winning states");
    return facts.join(" · ");
  }

  /**
   * @param {Event} event
   * @param {string} selector
   */
  #hit({ target }, selector) {
    const found = target instanceof Element ? target.closest(selector) : null;
    return found instanceof SVGElement ? found : undefined;
  }

  /** @param {Event} event */
  #tokenHit(event) {
    const component = this.#hit(event, ".face") && this.#hit(event, ".token")?.dataset.component;
    return this.#scene.tokens.find((token) => String(token.component) === component);
  }

  /** @param {PointerEvent} event */
  #pointerDown(event) {
    this.#stroked = false;
    // A second finger turns a stroke into a pinch.
    if (!event.isPrimary || event.button !== 0 || !this.#board) return this.#painter.cancel();
    const token = this.#tokenHit(event);
    const cell = this.#board.cellAt(event);
    this.#pressed = undefined;
    if (token && this.#frame.classList.contains("draggable")) {
      this.#pressed = cell;
      this.#painter.begin({ brush: "start", name: token.name }, token.at);
    } else if (this.#tool.brush && onFloor(this.#board.floor, cell)) {
      this.#painter.begin({ brush: this.#tool.brush, name: this.#tool.name }, cell);
      this.#frame.setPointerCapture(event.pointerId);
    }
  }

  /** @param {PointerEvent} event */
  #pointerMoved(event) {
    if (!this.#board) return;
    const cell = this.#board.cellAt(event);
    this.#write(".pointed", this.#hit(event, ".arrow")?.getAttribute("aria-label") ?? this.#describe(cell));
    if (!this.#painter.tool || event.buttons === 0) return;
    event.stopImmediatePropagation();
    if (sameCell(cell, this.#pressed)) return;
    this.#pressed = undefined;
    this.#frame.setPointerCapture(event.pointerId);
    this.#painter.extend(cell);
  }

  #pointerUp() {
    // A token that never left its cell was clicked, not dragged.
    if (this.#pressed) return this.#painter.cancel();
    this.#stroked = Boolean(this.#painter.tool);
    this.#painter.end();
  }

  /** @param {MouseEvent} event */
  #clicked(event) {
    if (this.#viewport.dragged || this.#stroked || !this.#board) return;
    const arrow = this.#hit(event, ".arrow");
    const token = this.#tokenHit(event);
    if (arrow) announce(this, "move", arrow.dataset.name);
    else if (token) announce(this, "choose", String(token.component));
    else this.#write(".pointed", this.#describe(this.#board.cellAt(event)));
  }

  /** @param {KeyboardEvent} event */
  #keyDown(event) {
    if (event.altKey || !this.#board) return;
    const used = event.ctrlKey || event.metaKey ? this.#history(event) : this.#view(event.key) || (this.#tool.brush ? this.#paint(event) : this.#play(event));
    if (!used) return;
    event.preventDefault();
    event.stopPropagation();
  }

  /** @param {KeyboardEvent} event */
  #history({ key, shiftKey }) {
    const command = { z: shiftKey ? "redo" : "undo", y: "redo" }[key.toLowerCase()];
    if (command && this.#tool.editable) announce(this, "command", command);
    return Boolean(command && this.#tool.editable);
  }

  /** @param {string} key */
  #view(key) {
    if (key === "0") this.#viewport.fit();
    else if (key === "+" || key === "=") this.#zoomIn();
    else if (key === "-") this.#viewport.zoom(1 / zoomStep);
    else return false;
    return true;
  }

  get #chosenToken() {
    return this.#pieces.tokens.querySelector(`[data-component="${this.#scene.component}"]`);
  }

  /** Keeps the chosen token and its arrows in view, unless the map is being painted. */
  #follow() {
    if (this.#chosenToken && !this.#tool.brush) this.#viewport.reveal(this.#chosenToken, true);
  }

  /** Zooms in on the chosen token if it is in view, and else on the middle. */
  #zoomIn() {
    const face = this.#chosenToken?.querySelector(".face")?.getBoundingClientRect();
    const frame = this.#frame.getBoundingClientRect();
    const at = face && { x: face.x + face.width / 2, y: face.y + face.height / 2 };
    const inView = at && at.x >= frame.left && at.x <= frame.right && at.y >= frame.top && at.y <= frame.bottom;
    this.#viewport.zoom(zoomStep, inView ? at : undefined);
    if (inView) this.#follow();
  }

  /** @param {KeyboardEvent} event */
  #play({ key, shiftKey }) {
    const direction = directions[key];
    const panStep = 64;
    if (direction && shiftKey) this.#viewport.pan(-panStep * direction.x, -panStep * direction.y);
    else if (direction && this.#scene.arrows) announce(this, "steer", JSON.stringify(direction));
    else if (key === "Backspace" && this.#scene.arrows) announce(this, "command", "back");
    else return false;
    return true;
  }

  /** @param {KeyboardEvent} event */
  #paint({ key, shiftKey }) {
    const painter = this.#painter;
    const brush = { brush: this.#tool.brush ?? "", name: this.#tool.name };
    const direction = directions[key];
    if (direction) {
      if (shiftKey && !painter.tool) painter.begin(brush, this.#cursor);
      const next = { x: this.#cursor.x + direction.x, y: this.#cursor.y + direction.y };
      if (this.#board && onFloor(this.#board.floor, next)) this.#cursor = next;
      painter.extend(this.#cursor);
      this.#drawCursor();
      this.#viewport.reveal(this.#cursorMark, true);
      this.#write(".said", this.#describe(this.#cursor));
    } else if (key === " " || key === "Enter") {
      this.#dab(brush);
    } else if (key === "Escape" && painter.tool) {
      painter.cancel();
    } else {
      return false;
    }
    return true;
  }

  /** @param {import("./painter.js").Brush} brush paints the cursor's cell, unless a token is to be picked up or put down there */
  #dab(brush) {
    const painter = this.#painter;
    const token = this.#here.tokens.find(({ at }) => sameCell(at, this.#cursor));
    if (token && !painter.tool) {
      painter.begin({ brush: "start", name: token.name }, this.#cursor);
      this.#write(".said", `${token.name} is picked up. Move with the arrows, and put it down with Space.`);
      return;
    }
    if (!painter.tool) painter.begin(brush, this.#cursor);
    painter.end();
  }
}

customElements.define("leash-world", LeashWorld);
