// Path data for the shapes of a map. Points are in cells, and paths in the picture's own units.
import { along, between, distance } from "../points.js";

/** @typedef {import("./data.js").Point} Point */
/** @typedef {import("./data.js").Outline} Outline */

/** The side of a cell, in the picture's units. */
export const side = 40;

/** @type {(p: Point) => string} */
const spell = ({ x, y }) => `${Math.round(x * side * 10) / 10} ${Math.round(y * side * 10) / 10}`;

/** @type {(cell: Point) => Point} */
export const middle = ({ x, y }) => ({ x: x + 0.5, y: y + 0.5 });

/**
 * @template T
 * @template R
 * @param {T[]} loop
 * @param {(before: T, item: T, after: T) => R} visit
 * @returns {R[]}
 */
const around = (loop, visit) => loop.map((item, i) => visit(loop[(i + loop.length - 1) % loop.length], item, loop[(i + 1) % loop.length]));

/**
 * Moves an outline towards its cells, which lie on the right of each side.
 * @param {Outline} outline
 * @param {number} by
 * @returns {Outline}
 */
export function inset(outline, by) {
  return outline.map((loop) =>
    around(loop, (before, p, after) => ({ x: p.x - by * Math.sign(after.y - before.y), y: p.y + by * Math.sign(after.x - before.x) })),
  );
}

/**
 * @param {Point} before
 * @param {Point} corner
 * @param {Point} after
 * @param {number} radius
 * @returns {Point[]} the four points of the Bézier curve that rounds a corner
 */
function bend(before, corner, after, radius) {
  // With handles of this length, a right angle's curve is a quarter circle.
  const handle = 0.5523;
  const from = between(corner, before, Math.min(radius / distance(corner, before), 0.5));
  const to = between(corner, after, Math.min(radius / distance(corner, after), 0.5));
  return [from, between(from, corner, handle), between(to, corner, handle), to];
}

/** @type {(curve: Point[]) => string} */
const spellBend = ([from, ...rest]) => `${spell(from)}C${rest.map(spell).join(" ")}`;

/** @type {(outline: Outline, radius: number) => string} */
export const rounded = (outline, radius) =>
  outline.map((loop) => `M${around(loop, (...corner) => spellBend(bend(...corner, radius))).join("L")}Z`).join("");

/** @type {(outline: Outline) => string} */
export const polygons = (outline) => outline.map((loop) => `M${loop.map(spell).join("L")}Z`).join("");

/**
 * @param {Outline} outline
 * @param {number} radius
 * @returns {Outline} points along the rounded outline, close enough to pass for it
 */
export function sampled(outline, radius) {
  const spacing = 0.25;
  return outline.map((loop) => {
    const curves = around(loop, (...corner) => bend(...corner, radius));
    return around(curves, (_, curve, next) => {
      const steps = Math.floor(distance(curve[3], next[0]) / spacing);
      const straight = Array.from({ length: steps }, (_, i) => between(curve[3], next[0], (i + 1) / (steps + 1)));
      return [...[0, 0.2, 0.4, 0.6, 0.8, 1].map((t) => along(curve, t)), ...straight];
    }).flat();
  });
}

/** @type {(p: Point, points: Point[]) => Point} */
export function nearest(p, points) {
  let best = p;
  let least = Infinity;
  for (const q of points) {
    const square = (q.x - p.x) ** 2 + (q.y - p.y) ** 2;
    if (square < least) {
      least = square;
      best = q;
    }
  }
  return best;
}

/**
 * @param {Point[]} cells no two in a row the same
 * @returns {string} a line through their middles, with soft turns
 */
export function route(cells) {
  const points = cells.map(middle);
  if (points.length < 2) return "";
  const turns = points.slice(1, -1).map((p, i) => {
    const back = distance(points[i], points[i + 2]) === 0;
    return `L${back ? spell(p) : spellBend(bend(points[i], p, points[i + 2], 0.3))}`;
  });
  return `M${spell(points[0])}${turns.join("")}L${spell(points[points.length - 1])}`;
}

/** @type {(cell: Point, count?: number) => string} a cell, or a row of them */
export const block = ({ x, y }, count = 1) => `M${x * side} ${y * side}h${count * side}v${side}h${-count * side}z`;

/** @type {(cell: Point, radius: number) => string} the radius is in the picture's units */
export const ring = (cell, radius) =>
  `M${spell(middle(cell))}m${-radius} 0a${radius} ${radius} 0 1 0 ${2 * radius} 0a${radius} ${radius} 0 1 0 ${-2 * radius} 0z`;

/** @type {(point: Point) => string} */
export const translation = (point) => `translate(${spell(point)})`;

export const prefersStillness = () => matchMedia("(prefers-reduced-motion: reduce)").matches;
