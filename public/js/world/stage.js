// What a map shows now: its board, its pieces, its key and its status line. The pointer and the keys call this.
import { Viewport } from "../diagram/viewport.js";
import { part, shape, showChildren, write } from "../element.js";
import { downloadPicture } from "../picture.js";
import { Board } from "./board.js";
import { attach, entries, listItem } from "./key.js";
import { Painter } from "./painter.js";
import { Pieces } from "./pieces.js";
import { block } from "./shapes.js";
import { help } from "./words.js";

/** @typedef {{editable?: boolean, brush?: string, name?: string}} Tool whether the text may be changed, and the brush if it is being painted */

/** The widest that a saved map is taken to be shown, in pixels. */
const savedWidth = 1400;

export class Stage {
  /** @type {Board | undefined} */
  board;
  /** @type {import("./data.js").Scene} */
  scene = { component: -1, tokens: [], arrows: null, play: "", lost: false, atStart: true };
  /** @type {import("./data.js").Reach | undefined} */
  reach;
  /** @type {Tool} */
  tool = {};
  painter = new Painter(
    () => this.board,
    (stroke) => this.fire("stroke", JSON.stringify({ ...stroke, map: this.board?.floor.name })),
  );
  /** The cell that the keyboard is on, while painting. */
  cursor = { x: 0, y: 0 };

  #root;
  #pieces = new Pieces();
  #cursorMark = shape("path", { class: "cursor" });
  #zoom = 1;

  /**
   * @param {ShadowRoot} root
   * @param {(name: string, detail?: string) => void} fire fires an event of the element
   */
  constructor(root, fire) {
    this.#root = root;
    this.fire = fire;
    this.frame = part(root, ".frame");
    this.viewport = new Viewport(this.frame, (zoom) => this.#placed(zoom));
  }

  /** The scene, less the tokens of other maps. */
  get here() {
    return { ...this.scene, tokens: this.scene.tokens.filter((token) => token.map === this.board?.floor.name) };
  }

  /** Whether a token may be dragged to another start. */
  get draggable() {
    return Boolean(this.tool.editable && this.scene.atStart);
  }

  get chosenToken() {
    return this.#pieces.tokens.querySelector(`[data-component="${this.scene.component}"]`);
  }

  /** @param {import("./data.js").Floor | null} floor one of the same name and size as the last keeps its view and its reach */
  showFloor(floor) {
    const before = this.board?.floor;
    if (!floor) {
      this.board = undefined;
      this.frame.replaceChildren();
      return;
    }
    const board = new Board(floor);
    this.board = board;
    const sameShape = before?.name === floor.name && before.width === floor.width && before.height === floor.height;
    if (!sameShape) {
      this.#pieces = new Pieces();
      this.cursor = { x: 0, y: 0 };
      this.reach = undefined;
    }
    board.below.append(this.#pieces.trails, this.painter.layer);
    board.above.append(this.#pieces.tokens, this.#cursorMark);
    this.frame.ariaLabel = `Map ${floor.name}, ${floor.width} by ${floor.height}`;
    this.viewport.showFitted(board.svg, sameShape);
    this.#cursorMark.setAttribute("d", block(this.cursor));
    this.showReach(this.reach);
  }

  /** @param {import("./data.js").Scene} scene */
  showScene(scene) {
    this.scene = scene;
    this.point("");
    this.#drawPieces();
    this.#drawKey();
    this.follow();
  }

  /** @param {import("./data.js").Reach | undefined} reach */
  showReach(reach) {
    this.reach = reach;
    if (this.board?.shade(reach)) this.board.number(this.frame.getBoundingClientRect());
    this.#drawKey();
  }

  /** @param {Tool} tool */
  takeTool(tool) {
    this.tool = tool;
    this.painter.cancel();
    this.frame.dataset.brush = tool.brush ?? "";
    this.#drawPieces();
    this.#drawKey();
  }

  /** @param {import("./data.js").Point} cell */
  moveCursor(cell) {
    this.cursor = cell;
    this.#cursorMark.setAttribute("d", block(cell));
    this.viewport.reveal(this.#cursorMark, true);
  }

  /** Keeps the chosen token and its arrows in view, unless the map is being painted. */
  follow() {
    if (this.chosenToken && !this.tool.brush) this.viewport.reveal(this.chosenToken, true);
  }

  /** @param {string} text what came of a gesture. A screen reader says it too */
  say(text) {
    write(part(this.#root, ".said"), text);
  }

  /** @param {string} text what is under the pointer */
  point(text) {
    write(part(this.#root, ".pointed"), text);
  }

  /** @type {(format: "svg" | "png", name: string) => Promise<void>} saves the whole map with its key, whatever the view */
  download(format, name) {
    const { board } = this;
    if (!board) throw new Error("There is no map to save.");
    const zoom = this.#zoom;
    board.leash.settle();
    this.#cursorMark.remove();
    board.zoomed(Math.min(1, savedWidth / board.svg.viewBox.baseVal.width));
    board.number(board.svg.getBoundingClientRect());
    this.#drawPieces();
    const detach = attach(board.svg, this.#entries());
    try {
      // It copies the picture before it first waits, so the view can be put back at once.
      return downloadPicture(board.svg, format, name);
    } finally {
      detach();
      board.above.append(this.#cursorMark);
      this.#placed(zoom);
    }
  }

  /** @param {number} zoom */
  #placed(zoom) {
    this.#zoom = zoom;
    if (this.board?.zoomed(zoom)) this.#drawPieces();
    this.board?.number(this.frame.getBoundingClientRect());
  }

  #drawPieces() {
    const { board, here } = this;
    if (!board) return;
    this.frame.classList.toggle("draggable", this.draggable);
    this.#pieces.show(here, board.boost);
    board.label(here.tokens);
  }

  #entries() {
    return entries(this.here, this.reach, Boolean(this.frame.querySelector(".unreached")));
  }

  #drawKey() {
    showChildren(part(this.#root, ".key"), this.#entries().map(listItem));
    write(part(this.#root, "#help"), help(this));
  }
}
