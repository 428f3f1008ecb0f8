// A first layout, by stress majorization: two states stand about as far apart as the shortest way
// between them is long. Graphviz's layout needs winding arrows, and those here are nearly straight.
import { distance } from "../points.js";
import { caption } from "./data.js";
import { bearing, cheapest, heading, labelWidth, plus, stateBox } from "./measure.js";

/** @typedef {import("./data.js").Point} Point */

const origin = { x: 0, y: 0 };
const shortest = 100;
const longest = 260;
const margin = 60;
const rounds = 150;

/**
 * @param {import("./data.js").State[]} states
 * @param {import("./data.js").Arrow[]} arrows
 * @returns {Map<string, Point>}
 */
export function arrange(states, arrows) {
  if (states.length === 0) return new Map();
  const wanted = spacing(states, arrows);
  // A start can end in a tangle, so a small graph gets several.
  const tries = Array.from({ length: states.length > 40 ? 1 : 8 }, (_, i) => relaxed(wanted, i + 1));
  const stress = (/** @type {Point[]} */ points) =>
    points.reduce((sum, p, i) => points.reduce((sum, q, j) => (i === j ? sum : sum + (distance(p, q) / wanted[i][j] - 1) ** 2), sum), 0);
  const points = levelled(cheapest(tries, stress), Math.max(states.findIndex((s) => s.initial), 0));
  const corner = { x: Math.min(...points.map((p) => p.x)), y: Math.min(...points.map((p) => p.y)) };
  const onGrid = (/** @type {number} */ length) => margin + Math.round(length / 10) * 10;
  return new Map(states.map(({ name }, i) => [name, { x: onGrid(points[i].x - corner.x), y: onGrid(points[i].y - corner.y) }]));
}

/**
 * @param {import("./data.js").State[]} states
 * @param {import("./data.js").Arrow[]} arrows
 * @returns {number[][]} the distance wanted between each two states
 */
function spacing(states, arrows) {
  const index = new Map(states.map(({ name }, i) => [name, i]));
  const widest = Math.max(...states.map(({ name }) => stateBox(name, origin).width));
  const label = Math.max(0, ...arrows.filter((a) => a.from !== a.to).map((a) => labelWidth(caption(a))));
  const length = Math.max(Math.min(widest + label + 30, longest), shortest, widest + 36);
  const steps = states.map((_, i) => states.map((_, j) => (i === j ? 0 : Infinity)));
  for (const arrow of arrows.filter((a) => a.from !== a.to)) {
    const [i = 0, j = 0] = [index.get(arrow.from), index.get(arrow.to)];
    steps[i][j] = steps[j][i] = 1;
  }
  for (const [k, through] of steps.entries()) {
    for (const row of steps) {
      for (let j = 0; j < row.length; j++) row[j] = Math.min(row[j], row[k] + through[j]);
    }
  }
  const apart = Math.max(...steps.flat().filter(Number.isFinite), Math.sqrt(states.length));
  // Many arrows, or many states close together, need more room than one label does.
  const crowding = Math.max(Math.sqrt(states.length) / apart, Math.sqrt(new Set(arrows.map((a) => `${a.from}\n${a.to}`)).size / states.length / 2), 1);
  return steps.map((row) => row.map((count) => Math.min(count, apart) * length * crowding));
}

/**
 * @param {number[][]} wanted
 * @param {number} seed
 * @returns {Point[]}
 */
function relaxed(wanted, seed) {
  // All start at their distance from an outlying state: at first nearly in a line, and then scattered.
  const outlier = wanted[0].indexOf(Math.max(...wanted[0]));
  const points = wanted.map((row, i) => plus(origin, heading(seed === 1 ? Math.sin(i * 2.4) / 100 : i * seed * 2.4), row[outlier]));
  for (let round = 0; round < rounds; round++) {
    for (const [i, p] of points.entries()) {
      let x = 0;
      let y = 0;
      let total = 0;
      for (let j = 0; j < points.length; j++) {
        if (i === j) continue;
        const q = points[j];
        const weight = 1 / wanted[i][j] ** 2;
        const stretch = wanted[i][j] / (Math.sqrt((p.x - q.x) ** 2 + (p.y - q.y) ** 2) || 1);
        x += weight * (q.x + (p.x - q.x) * stretch);
        y += weight * (q.y + (p.y - q.y) * stretch);
        total += weight;
      }
      if (total > 0) points[i] = { x: x / total, y: y / total };
    }
  }
  return points;
}

/**
 * @param {Point[]} points
 * @param {number} first
 * @returns {Point[]} turned so that they are wider than tall, with one of them on the left
 */
function levelled(points, first) {
  const middle = points.reduce((sum, p) => plus(sum, p, 1 / points.length), origin);
  // Doubling the angles makes opposite points agree on the long axis.
  const axis = points.reduce((sum, p) => plus(sum, heading(2 * bearing(middle, p)), distance(middle, p) ** 2), origin);
  const spread = points.reduce((sum, p) => sum + distance(middle, p) ** 2, 0);
  const away = bearing(points[first], middle);
  let angle = distance(origin, axis) > spread / 10 ? bearing(origin, axis) / 2 : away;
  if (Math.cos(angle - away) < 0) angle += Math.PI;
  return points.map((p) => plus(origin, heading(bearing(middle, p) - angle), distance(middle, p)));
}
