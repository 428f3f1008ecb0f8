// The parts of a map that lie on the ground: walls, zones, shades and the leash.
import { shape } from "../element.js";
import { unpackRanks } from "./data.js";
import { Leash } from "./leash.js";
import { block, inset, rounded, side, translation } from "./shapes.js";

/** @typedef {import("./data.js").Floor} Floor */

/** More steps of shade than the eye tells apart, and few enough that each can be one path. */
const bands = 32;
const margin = 8;
// How many pixels a cell needs for its rank to be written in it, and for lines around it.
const legible = 21;
const ruled = 9;
/** A zone in more parts than this is a pattern, and one name will do. */
const mostLabels = 8;
const longestLabel = 18;

/** @type {(share: number) => string} the colour of a rank, from 0 for the lowest to 1 for the highest */
export function shade(share) {
  const [from, to, part] = share < 0.5 ? ["near", "midway", 2 * share] : ["midway", "far", 2 * share - 1];
  return `color-mix(in oklab, var(--world-${from}), var(--world-${to}) ${Math.round(100 * part)}%)`;
}

/** @param {import("./data.js").Zone} zone */
function labels({ name, labels }) {
  const letters = [...name];
  const text = letters.length > longestLabel ? `${letters.slice(0, longestLabel - 1).join("")}…` : name;
  const width = 4.7 * Math.min(letters.length, longestLabel) + 7;
  return labels.slice(0, labels.length > mostLabels ? 1 : mostLabels).map((cell) => {
    const tag = shape("rect", { x: -width / 2, y: -5.5, width, height: 11, rx: 5.5 });
    return { cell, width, element: shape("g", { class: "label" }, tag, shape("text", { y: 2.7 }, text)) };
  });
}

export class Board {
  /** @type {SVGSVGElement} */
  svg;
  /** What is drawn on the board goes in these, in the picture's units: below the zones' names, and above. */
  below = shape("g");
  above = shape("g");
  leash;
  /** @type {Int32Array | undefined} */
  ranks;

  #content = shape("g");
  #hatch = shape("pattern", { id: "hatch", width: 6, height: 6, patternUnits: "userSpaceOnUse" }, shape("path", { class: "hatch", d: "M3 0v6" }));
  #shades = shape("g", { "shape-rendering": "crispEdges" });
  #numbers = shape("g", { class: "numbers" });
  #rules;
  #labels;
  /** How many pixels wide a cell is. */
  #pixels = 0;
  /** The ranks that are shaded, as text. */
  #runs = "";

  /** @param {Floor} floor */
  constructor(floor) {
    this.floor = floor;
    this.leash = new Leash(floor);
    const width = floor.width * side;
    const height = floor.height * side;
    const upright = Array.from({ length: floor.width - 1 }, (_, x) => `M${(x + 1) * side} 0v${height}`);
    const level = Array.from({ length: floor.height - 1 }, (_, y) => `M0 ${(y + 1) * side}h${width}`);
    this.#rules = shape("path", { class: "rules", d: [...upright, ...level].join("") });
    this.#labels = floor.zones.flatMap(labels);

    const whole = { width, height, rx: 9 };
    const zones = floor.zones.map((zone) => shape("path", { class: "zone", d: rounded(inset(zone.outline, 0.15), 0.2) }));
    const ground = shape("g", { "clip-path": "url(#board)" }, shape("rect", { class: "ground", ...whole }), this.#shades, this.#rules, ...zones);
    ground.append(this.#numbers, this.leash.veil, shape("path", { class: "walls", d: rounded(floor.walls, 0.16) }));
    this.#content.append(ground, shape("rect", { class: "edge", ...whole }), this.leash.line, this.below, ...this.#labels.map((label) => label.element), this.above);

    // The picture's own size is one at which a saved file looks right, and which zooming in can fill with a few cells.
    const scale = Math.min(Math.max(1100 / Math.max(floor.width, floor.height), 8), 58) / side;
    const size = { width: Math.round(width * scale) + 2 * margin, height: Math.round(height * scale) + 2 * margin };
    this.#content.setAttribute("transform", `translate(${margin} ${margin}) scale(${scale})`);
    const definitions = shape("defs", {}, this.#hatch, shape("clipPath", { id: "board" }, shape("rect", whole)));
    this.svg = /** @type {SVGSVGElement} */ (shape("svg", { ...size, viewBox: `0 0 ${size.width} ${size.height}` }, definitions, this.#content));
    this.scale = scale;
  }

  /** How much larger than a cell allows a token must be drawn, to be seen and hit. */
  get boost() {
    return Math.max(1, 28 / (this.#pixels || side));
  }

  /**
   * @param {{clientX: number, clientY: number}} event
   * @returns {import("./data.js").Point} the cell at a point of the window, which may be off the map
   */
  cellAt({ clientX, clientY }) {
    const box = this.svg.getBoundingClientRect();
    const zoom = box.width / this.svg.viewBox.baseVal.width;
    const cell = (/** @type {number} */ pixels) => Math.floor((pixels / zoom - margin) / this.scale / side);
    return { x: cell(clientX - box.x), y: cell(clientY - box.y) };
  }

  /**
   * Keeps lines and names at a size that can be seen.
   * @param {number} zoom
   * @returns {boolean} whether that changed anything
   */
  zoomed(zoom) {
    const pixels = zoom * this.scale * side;
    if (pixels === this.#pixels) return false;
    this.#pixels = pixels;
    this.#content.style.setProperty("--pixel", `${side / pixels}px`);
    this.#content.style.setProperty("--boost", String(this.boost));
    this.#content.classList.toggle("fine", pixels < ruled);
    this.#hatch.setAttribute("patternTransform", `rotate(45) scale(${Math.max(1, 0.8 * side / pixels)})`);
    return true;
  }

  /** @param {import("./data.js").Token[]} tokens the zones' names are kept clear of these and their arrows, and on the map */
  label(tokens) {
    const size = Math.max(1, 46 / (this.#pixels || side));
    for (const { cell, width, element } of this.#labels) {
      const half = (size * width) / 2 / side;
      const place = { x: cell.x + 0.5, y: cell.y + 0.9 };
      const reach = 0.22 * this.boost;
      if (tokens.some(({ at }) => at.x === cell.x && (at.y === cell.y || at.y === cell.y + 1))) {
        const fitsLeft = place.x - 2 * half - reach > 0;
        place.x += (half + reach) * (fitsLeft ? -1 : 1);
        place.y += 0.1;
      }
      place.x = Math.max(Math.min(place.x, this.floor.width - half), half);
      element.setAttribute("transform", `${translation(place)} scale(${size})`);
    }
  }

  /**
   * @param {import("./data.js").Reach | undefined} reach
   * @returns {boolean} whether the ranks have changed
   */
  shade(reach) {
    this.leash.show(reach);
    // From one step to the next, the ranks are often all the same.
    const runs = String(reach?.ranks);
    if (runs === this.#runs) return false;
    this.#runs = runs;
    this.ranks = reach && unpackRanks(reach.ranks, this.floor);
    this.#content.classList.toggle("plain", !reach);
    this.#shades.replaceChildren(...(reach && this.ranks ? this.#bands(reach, this.ranks) : []));
    return true;
  }

  /**
   * @param {import("./data.js").Reach} reach
   * @param {Int32Array} ranks
   * @returns {SVGElement[]} a path for each shade, and one for the floor that cannot be reached
   */
  #bands(reach, ranks) {
    const paths = Array.from({ length: bands + 2 }, () => "");
    const unreached = bands + 1;
    const wall = -1;
    this.floor.rows.forEach((row, y) => {
      const kinds = [...row].map((character, x) => {
        const rank = ranks[y * this.floor.width + x];
        if (rank >= 0) return Math.round((bands * (rank - reach.lowest)) / Math.max(reach.highest - reach.lowest, 1));
        return character === "#" ? wall : unreached;
      });
      // Neighbours of one shade are one rectangle.
      let from = 0;
      kinds.forEach((kind, x) => {
        if (kinds[x + 1] === kind) return;
        if (kind !== wall) paths[kind] += block({ x: from, y }, x + 1 - from);
        from = x + 1;
      });
    });
    const drawn = paths.map((d, band) => shape("path", band === unreached ? { d, class: "unreached", fill: "url(#hatch)" } : { d, class: "shade" }));
    drawn.slice(0, unreached).forEach((path, band) => path.style.setProperty("fill", shade(band / bands)));
    return drawn.filter((_, band) => paths[band]);
  }

  /** @param {DOMRect} view the ranks are written in the cells in this part of the window, and a little beyond */
  number(view) {
    const { ranks, floor } = this;
    const numbers = [];
    if (ranks && this.#pixels >= legible) {
      const beyond = 12;
      const first = this.cellAt({ clientX: view.left, clientY: view.top });
      const last = this.cellAt({ clientX: view.right, clientY: view.bottom });
      for (let y = Math.max(first.y - beyond, 0); y < Math.min(last.y + beyond, floor.height); y++) {
        for (let x = Math.max(first.x - beyond, 0); x < Math.min(last.x + beyond, floor.width); x++) {
          const rank = ranks[y * floor.width + x];
          if (rank >= 0) numbers.push(shape("text", { x: (x + 0.5) * side, y: (y + 0.5) * side, dy: "0.35em" }, String(rank)));
        }
      }
    }
    this.#numbers.replaceChildren(...numbers);
  }
}
