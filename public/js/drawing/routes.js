// The curves of the arrows, and the places of their labels.
import { along, between, distance } from "../points.js";
import { caption } from "./data.js";
import { angleBetween, around, bearing, cheapest, clearance, heading, labelWidth, lineHeight, overlap, plus, rim } from "./measure.js";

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
const mostDodged = 14;
/** Short labels share a row up to this width. */
const rowWidth = 100;
/** Where on its arrow a label may stand, the best first. */
const stops = [0.5, 0.38, 0.62, 0.27, 0.73];

/**
 * @param {Box} from
 * @param {Box} to
 * @param {number} bow to the left
 * @returns {Point[]}
 */
export function arc(from, to, bow) {
  const control = plus(between(from, to, 0.5), heading(bearing(from, to) - quarter), 2 * bow);
  const start = rim(from, bearing(from, control));
  const tip = rim(to, bearing(to, control), 1);
  const bend = bow === 0 ? between(start, tip, 0.5) : control;
  return [start, between(start, bend, 2 / 3), between(tip, bend, 2 / 3), tip];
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
 * @returns {{captions: Box[], size: Box}} their labels in centred rows, about the origin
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
  const captions = rows.flatMap((row, r) =>
    row.map((width, i) => ({ x: sum(row.slice(0, i)) + (width - sum(row)) / 2, y: (r + 0.5 - rows.length / 2) * lineHeight, width, height: lineHeight })),
  );
  return { captions, size: around([{ x: 0, y: 0, width: 0, height: 0 }, ...captions]) };
}

/** @type {(p: Point, side: number, size: {width: number, height: number}) => Box} a box that touches a point, on one side of it */
function beside(p, side, { width, height }) {
  const way = heading(side);
  return { ...plus(p, way, (Math.abs(way.x) * width + Math.abs(way.y) * height) / 2 + 1), width, height };
}

/** Lays out what surrounds the states. Each thing takes the best room that the earlier ones have left. */
export class Router {
  /** @type {Route[]} */
  routes = [];

  #states;
  /** The states, and all that is written so far. */
  #obstacles;
  /** @type {Map<Box, number[]>} the directions in which something meets each state */
  #taken;

  /** @param {Box[]} states */
  constructor(states) {
    this.#states = states;
    this.#obstacles = [...states];
    this.#taken = new Map(states.map((box) => [box, []]));
  }

  /**
   * @param {Bundle} bundle between two states
   * @param {boolean} paired whether an arrow comes back
   */
  addArc(bundle, paired) {
    const { from, to } = bundle;
    const length = distance(from, to);
    const left = bearing(from, to) - quarter;
    const inner = this.routes.findLast((r) => r.from === from && r.to === to);
    const least = inner ? reach(inner, left) : Math.min(length / 12, 14);
    const bows = inner || paired ? [least, least + 24, least + 44, least + 68] : [0, 28, -28, 44, -44, 66, -66];
    const span = around([from, to]);
    const near = this.#states.filter((s) => s !== from && s !== to && overlap(s, { ...span, width: span.width + 140, height: span.height + 140 }));
    // In a thicket no bow finds a way through.
    const bow = near.length > mostDodged ? bows[0] : cheapest(bows, (b) => crossings(arc(from, to, b), near));
    const curve = arc(from, to, bow);
    this.#taken.get(from)?.push(bearing(from, curve[1]));
    this.#taken.get(to)?.push(bearing(to, curve[2]));

    // A label stands outside the bow, and above a straight arrow.
    const outside = bow < 0 || (bow === 0 && Math.sin(left) > 0.01) ? left + Math.PI : left;
    const { captions, size } = flow(bundle.arrows);
    const spots = (bow === 0 ? [outside, outside + Math.PI] : [outside]).flatMap((side) => stops.map((stop) => beside(along(curve, stop), side, size)));
    this.#add(bundle, curve, cheapest(spots, (box) => this.#collisions(box)), captions);
  }

  /** @param {Bundle} bundle from a state to itself */
  addLoop(bundle) {
    const { captions, size } = flow(bundle.arrows);
    const options = [-1, 1, 0, 2, -0.5, -1.5, 0.5, 1.5].flatMap((quarters) => {
      const side = quarters * quarter;
      const curve = loop(bundle.from, side);
      const label = beside(along(curve, 0.5), side, size);
      // A wide label above or below may slide to either side.
      const slack = Math.abs(quarters) === 1 ? Math.max(size.width / 2 - 14, 0) : 0;
      return [0, -slack, slack].map((shift) => ({ side, curve, label: { ...label, x: label.x + shift } }));
    });
    const { side, curve, label } = cheapest(options, (o) => this.#crowding(bundle.from, o.side, 1.1) + 0.4 * this.#collisions(o.label));
    this.#taken.get(bundle.from)?.push(side);
    this.#add(bundle, curve, label, captions);
  }

  /** @type {(state: Box) => number} the side for an initial state's arrow */
  addEntry(state) {
    const side = cheapest([2, -1.5, 1.5, -1, 1, -0.5, 0.5, 0], (quarters) => this.#crowding(state, quarters * quarter, 0.5)) * quarter;
    this.#taken.get(state)?.push(side);
    return side;
  }

  /** @type {(state: Box, text: string) => Box} the place for a state's labels */
  addNote(state, text) {
    const size = { width: labelWidth(text) * 0.9, height: lineHeight - 2 };
    const options = [1, -1, 0.5, 1.5, -0.5, -1.5, 0, 2].map((quarters) => quarters * quarter).map((side) => ({ side, box: beside(rim(state, side, 1), side, size) }));
    const { side, box } = cheapest(options, (o) => this.#crowding(state, o.side, 0.7) + 0.2 * this.#collisions(o.box, state));
    this.#taken.get(state)?.push(side);
    this.#obstacles.push(box);
    return box;
  }

  /** @type {(bundle: Bundle, curve: Point[], label: Box, captions: Box[]) => void} */
  #add(bundle, curve, label, captions) {
    this.#obstacles.push(label);
    this.routes.push({ ...bundle, curve, label, captions: captions.map((box) => ({ ...box, ...plus(box, label) })) });
  }

  /** @type {(box: Box, except?: Box) => number} */
  #collisions(box, except) {
    let count = 0;
    for (const other of this.#obstacles) if (other !== except && overlap(box, other)) count++;
    return count;
  }

  /** @type {(state: Box, side: number, needed: number) => number} by how much of an angle a side of a state lacks room */
  #crowding(state, side, needed) {
    return Math.max(0, ...(this.#taken.get(state) ?? []).map((other) => needed - angleBetween(side, other)));
  }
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
