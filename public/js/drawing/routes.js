// The curves of the arrows, and the places of their labels.
import { caption } from "./data.js";
import { angleBetween, around, bearing, cheapest, clearance, distance, heading, labelWidth, lineHeight, overlap, plus, rim } from "./measure.js";

/** @typedef {import("./data.js").Point} Point */
/** @typedef {import("./measure.js").Box} Box */

/**
 * @typedef {object} Bundle the transitions that share an arrow
 * @property {Box} from
 * @property {Box} to
 * @property {import("./data.js").Arrow[]} arrows
 * @property {string} look
 */

/** @typedef {Bundle & {curve: Point[], label: Box, captions: Box[]}} Route its curve is a cubic Bézier curve, up to the arrow's tip */

const quarter = Math.PI / 2;
const loopLength = 27;
/** Short labels share a row up to this width. */
const rowWidth = 100;
/** Where on its arrow a label may stand, the best first. */
const stops = [0.5, 0.38, 0.62, 0.27, 0.73];

/** @type {(points: Point[], t: number) => Point} de Casteljau's algorithm */
const along = (points, t) => (points.length === 1 ? points[0] : along(points.slice(1).map((p, i) => plus(points[i], plus(p, points[i], -1), t)), t));

/**
 * @param {Box} from
 * @param {Box} to
 * @param {number} bow to the left
 * @returns {Point[]}
 */
export function arc(from, to, bow) {
  const control = plus(along([from, to], 0.5), heading(bearing(from, to) - quarter), 2 * bow);
  const start = rim(from, bearing(from, control));
  const tip = rim(to, bearing(to, control), 1);
  const bend = bow === 0 ? along([start, tip], 0.5) : control;
  return [start, along([start, bend], 2 / 3), along([tip, bend], 2 / 3), tip];
}

/**
 * @param {Box} box
 * @param {number} side
 * @returns {Point[]}
 */
function loop(box, side) {
  // On a long state the two ends are as close together as on a circle.
  const shift = Math.abs(Math.cos(side)) < 0.1 ? 0 : (Math.sign(Math.cos(side)) * (box.width - box.height)) / 2;
  const end = { ...box, x: box.x + shift, width: box.height };
  const start = rim(end, side - 0.5);
  const tip = rim(end, side + 0.5, 1);
  return [start, plus(start, heading(side - 0.5), loopLength), plus(tip, heading(side + 0.5), loopLength), tip];
}

/**
 * @param {import("./data.js").Arrow[]} arrows
 * @returns {Box[]} their labels in centred rows, about the origin
 */
function flow(arrows) {
  /** @type {number[][]} */
  const rows = [];
  const sum = (/** @type {number[]} */ widths) => widths.reduce((a, b) => a + b, 0);
  for (const width of arrows.map((a) => labelWidth(caption(a)))) {
    const row = rows.at(-1);
    if (row && arrows.length > 3 && sum(row) + width <= rowWidth) row.push(width);
    else rows.push([width]);
  }
  return rows.flatMap((row, r) =>
    row.map((width, i) => ({ x: sum(row.slice(0, i)) + (width - sum(row)) / 2, y: (r + 0.5 - rows.length / 2) * lineHeight, width, height: lineHeight })),
  );
}

/** @type {(side: number, taken: number[], needed: number) => number} by how much of an angle a side of a state lacks room */
const crowding = (side, taken, needed) => Math.max(0, ...taken.map((other) => needed - angleBetween(side, other)));

/**
 * @param {Bundle[]} bundles
 * @param {Box[]} states
 * @param {Box[]} initials
 * @param {Map<Box, Box>} notes what is written under some states
 * @returns {{routes: Route[], entries: Map<Box, number>}} an entry is the side on which an initial state has its arrow
 */
export function route(bundles, states, initials, notes) {
  const taken = new Map(states.map((box) => [box, notes.has(box) ? [quarter] : []]));
  /** @type {Route[]} */
  const routes = [];
  const obstacles = [...states, ...notes.values()];

  /** @type {(bundle: Bundle, curve: Point[], spots: [number, number][]) => void} a spot is a stop and a side */
  const add = (bundle, curve, spots) => {
    const captions = flow(bundle.arrows);
    const { width, height } = around([{ x: 0, y: 0, width: 0, height: 0 }, ...captions]);
    const boxes = spots.map(([stop, side]) => {
      const way = heading(side);
      return { ...plus(along(curve, stop), way, (Math.abs(way.x) * width + Math.abs(way.y) * height) / 2 + 1), width, height };
    });
    const label = cheapest(boxes, (box) => obstacles.filter((other) => overlap(box, other)).length);
    obstacles.push(label);
    routes.push({ ...bundle, curve, label, captions: captions.map((box) => ({ ...box, ...plus(box, label) })) });
  };

  for (const bundle of bundles.filter((b) => b.from !== b.to)) {
    const { from, to } = bundle;
    const left = bearing(from, to) - quarter;
    const inner = routes.findLast((r) => r.from === from && r.to === to);
    const alone = !inner && !bundles.some((b) => b.from === to && b.to === from);
    const least = inner ? reach(inner, left) : alone ? 0 : Math.min(distance(from, to) / 12, 14);
    const near = states.filter((s) => s !== from && s !== to && distance(s, from) + distance(s, to) < 1.3 * distance(from, to) + s.width);
    const bows = alone ? [0, 28, -28, 44, -44, 66, -66] : [least, least + 24, least + 44, least + 68];
    const bow = cheapest(bows, (b) => crossings(arc(from, to, b), near));
    const curve = arc(from, to, bow);
    taken.get(from)?.push(bearing(from, curve[1]));
    taken.get(to)?.push(bearing(to, curve[2]));
    // A label stands outside the bow, and above a straight arrow.
    const outside = bow < 0 || (bow === 0 && Math.sin(left) > 0.01) ? left + Math.PI : left;
    const sides = bow === 0 ? [outside, outside + Math.PI] : [outside];
    add(bundle, curve, sides.flatMap((side) => stops.map((stop) => /** @type {[number, number]} */ ([stop, side]))));
  }
  const entries = new Map();
  for (const box of initials) {
    const sides = taken.get(box) ?? [];
    const side = cheapest([2, -1.5, 1.5, -1, 1, -0.5, 0.5, 0], (quarters) => crowding(quarters * quarter, sides, 0.5)) * quarter;
    sides.push(side);
    entries.set(box, side);
  }
  for (const bundle of bundles.filter((b) => b.from === b.to)) {
    const sides = taken.get(bundle.from) ?? [];
    const choices = [-1, 1, 0, 2, -0.5, -1.5, 0.5, 1.5].map((quarters) => quarters * quarter);
    const blocked = (/** @type {number} */ side) => obstacles.some((box) => box !== bundle.from && overlap(box, { ...rim(bundle.from, side, 32), width: 30, height: 24 }));
    const side = cheapest(choices, (choice) => crowding(choice, sides, 1.1) + (blocked(choice) ? 0.2 : 0));
    sides.push(side);
    add(bundle, loop(bundle.from, side), [[0.5, side]]);
  }
  return { routes, entries };
}

/** @type {(inner: Route, left: number) => number} the bow that clears an arrow and its label */
function reach({ from, label }, left) {
  const way = heading(left);
  const offset = (label.x - from.x) * way.x + (label.y - from.y) * way.y;
  return Math.max(offset + (Math.abs(way.x) * label.width + Math.abs(way.y) * label.height) / 2, 0) + 9;
}

/** @type {(curve: Point[], states: Box[]) => number} */
function crossings(curve, states) {
  if (states.length === 0) return 0;
  const count = Math.min(Math.ceil(distance(curve[0], curve[3]) / 16), 60);
  const points = Array.from({ length: count }, (_, i) => along(curve, (i + 0.5) / count));
  return states.filter((state) => points.some((p) => clearance(state, p) < 6)).length;
}
