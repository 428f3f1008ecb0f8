// What a map says in its status line.
import { cellName, onFloor, sameCell } from "./data.js";

/** @typedef {import("./stage.js").Stage} Stage */

/** @type {(stage: Stage) => string} what can be done now */
export function help({ tool, reach, scene }) {
  if (tool.brush) return "Drag to paint, or drag a token to move its start. Keys: arrows and Space, or Shift with arrows.";
  if (reach?.bounded) return "This model is too large to search whole, so the leash may reach further than is drawn.";
  const leash = reach ? "The leash holds the cells that a supervised run can still visit. " : "";
  return leash + (scene.arrows?.length ? "Click an arrow, or use the arrow keys." : "");
}

/** @type {(stage: Stage, cell: import("./data.js").Point) => string} what is known of a cell */
export function describe({ board, here, reach }, cell) {
  if (!board || !onFloor(board.floor, cell)) return "";
  const name = cellName(board.floor, cell);
  const tokens = here.tokens.filter((token) => !token.unknown && sameCell(token.at, cell));
  const facts = [`${cell.x} ${cell.y}: ${name}`, ...tokens.map((token) => token.name)];
  const rank = board.ranks?.[cell.y * board.floor.width + cell.x];
  if (rank !== undefined && rank >= 0) {
    facts.push(`first reached at rank ${rank}`, board.leash.holds(cell) ? "inside the leash" : "outside the leash");
  } else if (rank !== undefined && name !== "wall") {
    facts.push(reach?.bounded ? "no way there was found" : "no way there through winning states");
  }
  return facts.join(" · ");
}
