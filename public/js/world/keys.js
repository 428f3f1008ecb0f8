// Gestures on a map by keyboard.
import { onFloor, sameCell } from "./data.js";
import { describe } from "./words.js";

/** @typedef {import("./data.js").Point} Point */

const zoomStep = 1.4;
const panStep = 64;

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

/** Each method that takes a key reports whether it had a use for it. */
export class Keys {
  #stage;

  /** @param {import("./stage.js").Stage} stage */
  constructor(stage) {
    this.#stage = stage;
    const { frame, painter } = stage;
    frame.addEventListener("keydown", (event) => this.#pressed(event));
    frame.addEventListener("keyup", ({ key }) => {
      // Shift holds the brush down. A token that was picked up waits for Space.
      if (key === "Shift" && painter.tool?.brush !== "start") painter.end();
    });
    frame.addEventListener("blur", () => painter.cancel());
  }

  /** Hears the whole page. Where neither the focus nor the page's scrolling needs the arrow keys, they have no better use. */
  overhear = (/** @type {KeyboardEvent} */ event) => {
    if (!sparesArrows(event.target) || !event.key.startsWith("Arrow") || !this.#stage.scene.arrows) return;
    const scrolls = document.documentElement.scrollHeight > innerHeight;
    if (!scrolls) this.#pressed(event);
  };

  /** @param {KeyboardEvent} event */
  #pressed(event) {
    if (!this.#use(event)) return;
    event.preventDefault();
    event.stopPropagation();
  }

  /** @param {KeyboardEvent} event */
  #use(event) {
    const { board, tool } = this.#stage;
    if (event.altKey || !board) return false;
    if (event.ctrlKey || event.metaKey) return this.#history(event);
    if (this.view(event.key)) return true;
    return tool.brush ? this.#paint(event, { brush: tool.brush, name: tool.name }) : this.#play(event);
  }

  /** @param {KeyboardEvent} event */
  #history({ key, shiftKey }) {
    const command = { z: shiftKey ? "redo" : "undo", y: "redo" }[key.toLowerCase()];
    if (!command || !this.#stage.tool.editable) return false;
    this.#stage.fire("command", command);
    return true;
  }

  /** @param {string} key */
  view(key) {
    const { viewport } = this.#stage;
    if (key === "0") viewport.fit();
    else if (key === "+" || key === "=") this.#zoomIn();
    else if (key === "-") viewport.zoom(1 / zoomStep);
    else return false;
    return true;
  }

  /** Zooms in on the chosen token if it is in view, and else on the middle. */
  #zoomIn() {
    const stage = this.#stage;
    const face = stage.chosenToken?.querySelector(".face")?.getBoundingClientRect();
    const frame = stage.frame.getBoundingClientRect();
    const at = face && { x: face.x + face.width / 2, y: face.y + face.height / 2 };
    const inView = at && at.x >= frame.left && at.x <= frame.right && at.y >= frame.top && at.y <= frame.bottom;
    stage.viewport.zoom(zoomStep, inView ? at : undefined);
    if (inView) stage.follow();
  }

  /** @param {KeyboardEvent} event */
  #play({ key, shiftKey }) {
    const { viewport, scene, fire } = this.#stage;
    const direction = directions[key];
    if (direction && shiftKey) viewport.pan(-panStep * direction.x, -panStep * direction.y);
    else if (direction && scene.arrows) fire("steer", JSON.stringify(direction));
    else if (key === "Backspace" && scene.arrows) fire("command", "back");
    else return false;
    return true;
  }

  /** @type {(event: KeyboardEvent, brush: import("./painter.js").Brush) => boolean} */
  #paint({ key, shiftKey }, brush) {
    const { painter, cursor } = this.#stage;
    const direction = directions[key];
    if (direction && shiftKey && !painter.tool) painter.begin(brush, cursor);
    if (direction) this.#step(direction);
    else if (key === " " || key === "Enter") this.#dab(brush);
    else if (key === "Escape" && painter.tool) painter.cancel();
    else return false;
    return true;
  }

  /** @param {Point} direction in which the cursor goes, with any stroke that is under way */
  #step(direction) {
    const stage = this.#stage;
    const { board, cursor } = stage;
    const next = { x: cursor.x + direction.x, y: cursor.y + direction.y };
    stage.moveCursor(board && onFloor(board.floor, next) ? next : cursor);
    stage.painter.extend(stage.cursor);
    stage.say(describe(stage, stage.cursor));
  }

  /** @param {import("./painter.js").Brush} brush paints the cursor's cell, unless a token is to be picked up or put down there */
  #dab(brush) {
    const { painter, cursor, here } = this.#stage;
    const token = here.tokens.find(({ at }) => sameCell(at, cursor));
    if (token && !painter.tool) {
      painter.begin({ brush: "start", name: token.name }, cursor);
      this.#stage.say(`${token.name} is picked up. Move with the arrows, and put it down with Space.`);
      return;
    }
    if (!painter.tool) painter.begin(brush, cursor);
    painter.end();
  }
}
