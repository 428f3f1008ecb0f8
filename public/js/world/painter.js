// Turns gestures on a map into strokes. It shows each until the text has it.
import { shape } from "../element.js";
import { between } from "../points.js";
import { onFloor, sameCell } from "./data.js";
import { block, ring } from "./shapes.js";

/** @typedef {import("./data.js").Point} Point */
/** @typedef {{brush: string, name?: string}} Brush */

export class Painter {
  layer = shape("g");
  /** @type {{tool: Brush, cells: Point[], last: Point, mark: SVGElement} | undefined} */
  #stroke;
  #board;
  #commit;

  /**
   * @param {() => import("./board.js").Board | undefined} board
   * @param {(stroke: Brush & {cells: Point[]}) => void} commit
   */
  constructor(board, commit) {
    this.#board = board;
    this.#commit = commit;
  }

  /** The brush of the stroke under way, if there is one. */
  get tool() {
    return this.#stroke?.tool;
  }

  /**
   * @param {Brush} tool
   * @param {Point} cell
   */
  begin(tool, cell) {
    this.cancel();
    const mark = this.layer.appendChild(shape("path", { class: `wet ${tool.brush}-brush` }));
    this.#stroke = { tool, cells: [], last: cell, mark };
    this.extend(cell);
  }

  /** @param {Point} cell */
  extend(cell) {
    const stroke = this.#stroke;
    const board = this.#board();
    if (!stroke || !board) return;
    if (stroke.tool.brush === "start") {
      stroke.cells = onFloor(board.floor, cell) ? [cell] : [];
      stroke.mark.setAttribute("d", stroke.cells.map((at) => ring(at, 14 * board.boost)).join(""));
      return;
    }
    // A quick pointer skips cells, so the line between is filled in.
    const steps = Math.max(Math.abs(cell.x - stroke.last.x), Math.abs(cell.y - stroke.last.y), 1);
    for (let step = 1; step <= steps; step++) {
      const { x, y } = between(stroke.last, cell, step / steps);
      const next = { x: Math.round(x), y: Math.round(y) };
      if (onFloor(board.floor, next) && !stroke.cells.some((done) => sameCell(done, next))) stroke.cells.push(next);
    }
    stroke.last = cell;
    stroke.mark.setAttribute("d", stroke.cells.map((at) => block(at)).join(""));
  }

  end() {
    const stroke = this.#stroke;
    if (!stroke?.cells.length) return this.cancel();
    this.#stroke = undefined;
    this.#commit({ ...stroke.tool, cells: stroke.cells });
  }

  cancel() {
    this.#stroke?.mark.remove();
    this.#stroke = undefined;
  }

  /** Forgets the strokes that are over. */
  dry() {
    for (const mark of [...this.layer.children]) if (mark !== this.#stroke?.mark) mark.remove();
  }
}
