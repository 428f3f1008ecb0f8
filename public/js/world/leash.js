// Draws the leash, and pulls it from one outline to the next.
import { shape } from "../element.js";
import { between } from "../points.js";
import { inset, nearest, polygons, prefersStillness, rounded, sampled, side } from "./shapes.js";

/** @typedef {import("./data.js").Outline} Outline */

// In cells. The line keeps clear of the walls, and bends as widely as one cell allows.
const clearance = 0.07;
const radius = 0.5;
const milliseconds = 420;
/** Pairing the points of two outlines is quadratic. With this many, it still fits in a frame. */
const mostPoints = 1500;

export class Leash {
  /** Pales whatever is outside. */
  veil = shape("path", { class: "veil", "fill-rule": "evenodd" });
  line = shape("g", { class: "leash" }, shape("path", { class: "glow" }), shape("path", { class: "casing" }), shape("path", { class: "rope" }));

  #board;
  /** @type {Outline} */
  #outline = [];
  #path = "";
  #cells = 0;
  #frame = 0;

  /** @param {import("./data.js").Floor} floor */
  constructor({ width, height }) {
    this.#board = `M0 0h${width * side}v${height * side}H0z`;
  }

  /** @param {import("./data.js").Reach | undefined} reach */
  show(reach) {
    const outline = inset(reach?.leash ?? [], clearance);
    const path = rounded(outline, radius);
    if (path === this.#path) return;
    cancelAnimationFrame(this.#frame);
    const before = this.#outline;
    const closing = (reach?.cells ?? 0) <= this.#cells;
    this.#outline = outline;
    this.#path = path;
    this.#cells = reach?.cells ?? 0;
    if (before.length === 0 || outline.length === 0 || prefersStillness()) this.#draw(path);
    else this.#pull(closing ? before : outline, closing ? outline : before, closing);
  }

  /** Ends any motion at once. */
  settle() {
    cancelAnimationFrame(this.#frame);
    this.#draw(this.#path);
  }

  /** @param {import("./data.js").Point} cell */
  holds({ x, y }) {
    // A ray to the left crosses the outline an odd number of times from inside.
    const crosses = (/** @type {import("./data.js").Point[]} */ loop) =>
      loop.filter((p, i) => p.x < x + 0.5 && p.y < y + 0.5 !== loop[(i + 1) % loop.length].y < y + 0.5);
    return this.#outline.flatMap(crosses).length % 2 === 1;
  }

  /**
   * Each point of the wide outline travels to the nearest point of the tight one, or back from it.
   * @param {Outline} wide
   * @param {Outline} tight
   * @param {boolean} closing
   */
  #pull(wide, tight, closing) {
    if (wide.flat().length + tight.flat().length > mostPoints / 4) return this.settle();
    const outer = sampled(wide, radius);
    const targets = sampled(tight, radius).flat();
    if (outer.flat().length * targets.length > mostPoints ** 2) return this.settle();
    const inner = outer.map((loop) => loop.map((p) => nearest(p, targets)));

    const start = performance.now();
    const advance = () => {
      const time = (performance.now() - start) / milliseconds;
      if (time >= 1) return this.settle();
      const eased = 1 - (1 - time) ** 3;
      this.#draw(polygons(outer.map((loop, i) => loop.map((p, j) => between(p, inner[i][j], closing ? eased : 1 - eased)))));
      this.#frame = requestAnimationFrame(advance);
    };
    advance();
  }

  /** @param {string} path */
  #draw(path) {
    for (const stroke of this.line.children) stroke.setAttribute("d", path);
    this.veil.setAttribute("d", path && this.#board + path);
  }
}
