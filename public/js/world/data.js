// The picture of a map as package world gives it, and what is read off it.

/**
 * @typedef {import("../points.js").Point} Point
 * @typedef {Point[][]} Outline
 * @typedef {{name: string, characters: string, outline: Outline, labels: Point[]}} Zone
 * @typedef {{name: string, width: number, height: number, rows: string[], walls: Outline, zones: Zone[]}} Floor
 * @typedef {{component: number, name: string, map: string, opponent?: boolean, at: Point, unknown?: boolean, maybe?: Point[], trail?: Point[]}} Token
 * @typedef {{ranks: number[], lowest: number, highest: number, leash: Outline, cells: number, bounded?: boolean}} Reach
 * @typedef {{component: number, name: string, offset: Point, class: string, text: string}} Arrow
 * @typedef {object} Scene
 * @property {number} component the chosen one
 * @property {Token[]} tokens
 * @property {Arrow[] | null} arrows
 * @property {string} play for a play that is shown, not played: its name in the key
 * @property {boolean} lost
 * @property {boolean} atStart
 */

/**
 * @param {number[]} runs [first, step, count], end to end
 * @param {Floor} floor
 * @returns {Int32Array} each cell's rank, or -1
 */
export function unpackRanks(runs, floor) {
  const ranks = new Int32Array(floor.width * floor.height);
  let cell = 0;
  for (let run = 0; run < runs.length; run += 3) {
    for (let i = 0; i < runs[run + 2]; i++) ranks[cell++] = runs[run] + i * runs[run + 1];
  }
  return ranks;
}

/** @type {(a: Point | undefined, b: Point | undefined) => boolean} */
export const sameCell = (a, b) => a?.x === b?.x && a?.y === b?.y;

/** @type {(floor: Floor, cell: Point) => boolean} */
export const onFloor = (floor, { x, y }) => x >= 0 && y >= 0 && x < floor.width && y < floor.height;

/**
 * @param {Floor} floor
 * @param {Point} cell
 * @returns {string} "wall", "floor", or the name of its zone
 */
export function cellName(floor, { x, y }) {
  const character = [...floor.rows[y]][x];
  if (character === "#") return "wall";
  return floor.zones.find((zone) => zone.characters.includes(character))?.name ?? "floor";
}

/** @type {(name: string) => string} what fits on a token: "R2" for Robot2 */
export const initials = (name) => ([...name][0] ?? "").toUpperCase() + (/(?<=\D)\d{1,2}$/.exec(name)?.[0] ?? "");
