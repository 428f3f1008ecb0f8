// The curves of the arrows, and the places of their labels.
import { caption } from "./data.js";
import { angleBetween, bearing, cheapest, clearance, distance, heading, lineHeight, overlap, plus, rim, textWidth } from "./measure.js";

/** @typedef {import("./data.js").Point} Point */
/** @typedef {import("./measure.js").Box} Box */

/**
 * @typedef {object} Bundle the transitions that share an arrow
 * @property {Box} from
 * @property {Box} to
 * @property {import("./data.js").Arrow[]} arrows
 * @property {string} look
 */

/** @typedef {Bundle & {curve: Point[], label: Box}} Route its curve is a cubic Bézier curve, up to the arrow's tip */

const quarter = Math.PI / 2;
const pairBow = 14;
const loopLength = 38;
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
 * @param {Bundle[]} bundles
 * @param {Box[]} states
 * @param {[Box, number][]} occupied the sides of states that something else stands on
 * @returns {Route[]}
 */
export function route(bundles, states, occupied) {
  const taken = new Map(states.map((box) => [box, occupied.filter(([other]) => other === box).map(([, side]) => side)]));
  /** @type {Route[]} */
  const routes = [];
  const obstacles = [...states];

  /** @type {(bundle: Bundle, curve: Point[], spots: [number, number][]) => void} a spot is a stop and a side */
  const add = (bundle, curve, spots) => {
    const width = Math.max(0, ...bundle.arrows.map((a) => textWidth(caption(a)))) + 8;
    const height = bundle.arrows.length * lineHeight;
    const boxes = spots.map(([stop, side]) => {
      const way = heading(side);
      return { ...plus(along(curve, stop), way, (Math.abs(way.x) * width + Math.abs(way.y) * height) / 2 + 2), width, height };
    });
    const label = cheapest(boxes, (box) => obstacles.filter((other) => overlap(box, other)).length);
    obstacles.push(label);
    routes.push({ ...bundle, curve, label });
  };

  for (const bundle of bundles.filter((b) => b.from !== b.to)) {
    const { from, to } = bundle;
    const left = bearing(from, to) - quarter;
    const inner = routes.findLast((r) => r.from === from && r.to === to);
    const alone = !inner && !bundles.some((b) => b.from === to && b.to === from);
    const least = inner ? reach(inner, left) : alone ? 0 : pairBow;
    const near = states.filter((s) => s !== from && s !== to && distance(s, from) + distance(s, to) < 1.3 * distance(from, to) + s.width);
    const bows = alone ? [0, 34, -34, 52, -52, 76, -76] : [least, least + 24, least + 44, least + 68];
    const bow = cheapest(bows, (b) => crossings(arc(from, to, b), near));
    const curve = arc(from, to, bow);
    taken.get(from)?.push(bearing(from, curve[1]));
    taken.get(to)?.push(bearing(to, curve[2]));
    // A label stands outside the bow, and above a straight arrow.
    const outside = bow < 0 || (bow === 0 && Math.sin(left) > 0.01) ? left + Math.PI : left;
    const sides = bow === 0 ? [outside, outside + Math.PI] : [outside];
    add(bundle, curve, sides.flatMap((side) => stops.map((stop) => /** @type {[number, number]} */ ([stop, side]))));
  }
  for (const bundle of bundles.filter((b) => b.from === b.to)) {
    const sides = taken.get(bundle.from) ?? [];
    const choices = [-1, 1, 0, 2, -0.5, -1.5, 0.5, 1.5].map((quarters) => quarters * quarter);
    const side = cheapest(choices, (choice) => Math.max(0, ...sides.map((other) => 1.1 - angleBetween(choice, other))));
    sides.push(side);
    add(bundle, loop(bundle.from, side), [[0.5, side]]);
  }
  return routes;
}

/** @type {(inner: Route, left: number) => number} the bow that clears an arrow and its label */
function reach({ from, label }, left) {
  const way = heading(left);
  const offset = (label.x - from.x) * way.x + (label.y - from.y) * way.y;
  return Math.max(offset + (Math.abs(way.x) * label.width + Math.abs(way.y) * label.height) / 2, 0) + 12;
}

/** @type {(curve: Point[], states: Box[]) => number} */
function crossings(curve, states) {
  if (states.length === 0) return 0;
  const count = Math.min(Math.ceil(distance(curve[0], curve[3]) / 16), 60);
  const points = Array.from({ length: count }, (_, i) => along(curve, (i + 0.5) / count));
  return states.filter((state) => points.some((p) => clearance(state, p) < 6)).length;
}
