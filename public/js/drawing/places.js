// Where the states stand. An `at` line decides; any other state is given a place once, and keeps it.
import { arrange } from "./arrange.js";
import { cheapest, overlap, stateBox } from "./measure.js";

/** @typedef {import("./data.js").Point} Point */
/** @typedef {import("./measure.js").Box} Box */
/** @typedef {Map<string, Point>} Places */

const grid = 10;
const magnet = 8;
const pitch = { x: 120, y: 90 };

/**
 * @param {Point} p
 * @param {Point[]} [others]
 * @returns {Point} in line with another state if it nearly is, and else on the grid
 */
export function snapped(p, others = []) {
  const along = (/** @type {"x" | "y"} */ axis) => others.find((o) => Math.abs(o[axis] - p[axis]) < magnet)?.[axis] ?? Math.round(p[axis] / grid) * grid;
  return { x: along("x"), y: along("y") };
}

/**
 * @param {Point} near
 * @param {Places} places
 * @param {Box} [view] is preferred
 * @returns {Point} a place with room for a state: to the right if it can be, or else below
 */
export function freePlace(near, places, view) {
  const boxes = [...places].map(([name, at]) => stateBox(name, at));
  const steps = [0, 1, -1, 2, -2, 3, -3, 4, -4, 5, -5, 6, -6, 7, -7, 8, -8];
  const candidates = steps.flatMap((row) => steps.map((column) => ({ x: near.x + column * pitch.x, y: near.y + row * pitch.y, far: Math.hypot(column, row) })));
  const { x, y } = cheapest(candidates, (p) => {
    const crowded = boxes.some((box) => overlap(box, { ...p, width: 90, height: 80 }));
    const hidden = view && !overlap(view, { ...p, width: -70, height: -70 });
    return p.far + (crowded ? 100 : 0) + (hidden ? 20 : 0);
  });
  return { x, y };
}

/** The places of one component's states. */
export class Layout {
  /** @type {Places} */
  places = new Map();
  /** @type {Places} what states had with no `at` line, for when Undo takes one away or brings a state back */
  #given = new Map();

  /** @param {import("./data.js").Drawing} drawing */
  update({ states, transitions }) {
    const last = this.places;
    const names = new Set(states.map((s) => s.name));
    const vacant = [...last].filter(([name]) => !names.has(name)).map(([, at]) => at);
    /** @type {Places} */
    let places = new Map();
    for (const { name, at } of states) {
      const kept = last.has(name) ? (this.#given.get(name) ?? last.get(name)) : undefined;
      const place = at ?? kept;
      if (place) places.set(name, place);
    }
    const fresh = states.filter((s) => !places.has(s.name));
    const isNewModel = fresh.length > Math.max(places.size, 1) + 1 || last.size === 0;
    if (isNewModel && !states.some((s) => s.at)) places = arrange(states, transitions);

    for (const { name } of fresh.filter((s) => !places.has(s.name))) {
      const isFree = (/** @type {Point | undefined} */ at) => at && ![...places].some(([other, p]) => overlap(stateBox(other, p), stateBox(name, at)));
      const neighbours = transitions.filter((t) => t.from === name || t.to === name).flatMap((t) => [t.from, t.to]);
      const near = [...neighbours, ...places.keys()].map((other) => places.get(other)).find(Boolean) ?? { x: 60, y: 60 };
      // A state that comes as another goes is that one, renamed.
      places.set(name, [...vacant, this.#given.get(name)].find(isFree) ?? freePlace(near, places));
    }
    for (const [name, place] of places) {
      if (!states.find((s) => s.name === name)?.at) this.#given.set(name, place);
    }
    this.places = places;
  }
}
