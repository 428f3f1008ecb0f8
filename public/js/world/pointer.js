// Gestures on a map by mouse, pen and touch. The viewport pans and zooms with those that are no stroke.
import { onFloor, sameCell } from "./data.js";
import { describe } from "./words.js";

/** @type {(event: Event, selector: string) => SVGElement | null} */
const hit = ({ target }, selector) => /** @type {Element} */ (target).closest(selector);

export class Pointer {
  #stage;
  /** @type {import("./data.js").Point | undefined} where a token was pressed, until the pointer leaves that cell */
  #pressed;
  /** Whether the last press made a stroke, and so is no click. */
  #stroked = false;

  /** @param {import("./stage.js").Stage} stage */
  constructor(stage) {
    this.#stage = stage;
    const { frame } = stage;
    // Capturing comes before the viewport's listener, so that a stroke does not pan.
    frame.addEventListener("pointermove", (event) => this.#moved(event), { capture: true });
    frame.addEventListener("pointerdown", (event) => this.#down(event));
    frame.addEventListener("pointerup", () => this.#up());
    frame.addEventListener("pointercancel", () => stage.painter.cancel());
    frame.addEventListener("pointerleave", () => stage.point(""));
    frame.addEventListener("click", (event) => this.#clicked(event));
  }

  /** @param {Event} event */
  #tokenHit(event) {
    const component = hit(event, ".face") && hit(event, ".token")?.dataset.component;
    return this.#stage.scene.tokens.find((token) => String(token.component) === component);
  }

  /** @param {PointerEvent} event */
  #down(event) {
    const { board, painter, tool, draggable, frame } = this.#stage;
    this.#stroked = false;
    // A second finger turns a stroke into a pinch.
    if (!event.isPrimary || event.button !== 0 || !board) return painter.cancel();
    const token = this.#tokenHit(event);
    const cell = board.cellAt(event);
    this.#pressed = undefined;
    if (token && draggable) {
      this.#pressed = cell;
      painter.begin({ brush: "start", name: token.name }, token.at);
    } else if (tool.brush && onFloor(board.floor, cell)) {
      painter.begin({ brush: tool.brush, name: tool.name }, cell);
      frame.setPointerCapture(event.pointerId);
    }
  }

  /** @param {PointerEvent} event */
  #moved(event) {
    const stage = this.#stage;
    if (!stage.board) return;
    const cell = stage.board.cellAt(event);
    stage.point(hit(event, ".arrow")?.getAttribute("aria-label") ?? describe(stage, cell));
    if (!stage.painter.tool || event.buttons === 0) return;
    event.stopImmediatePropagation();
    if (sameCell(cell, this.#pressed)) return;
    this.#pressed = undefined;
    stage.frame.setPointerCapture(event.pointerId);
    stage.painter.extend(cell);
  }

  #up() {
    const { painter } = this.#stage;
    // A token that never left its cell was clicked, not dragged.
    if (this.#pressed) return painter.cancel();
    this.#stroked = Boolean(painter.tool);
    painter.end();
  }

  /** @param {MouseEvent} event */
  #clicked(event) {
    const stage = this.#stage;
    if (stage.viewport.dragged || this.#stroked || !stage.board) return;
    const arrow = hit(event, ".arrow");
    const token = this.#tokenHit(event);
    if (arrow) stage.fire("move", arrow.dataset.name);
    else if (token) stage.fire("choose", String(token.component));
    else stage.point(describe(stage, stage.board.cellAt(event)));
  }
}
