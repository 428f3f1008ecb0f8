// What the drawing says: hints on the sheet, and the selection for a screen reader.
import { caption } from "./data.js";

/** @typedef {import("./pad.js").Pad} Pad */

const byTouch = () => matchMedia("(pointer: coarse)").matches;

/** @type {(pad: Pad) => string} stands in the middle of an empty sheet */
export function invitation({ drawing, draft, locked }) {
  if (draft.added || drawing.states.length > 0) return "";
  if (locked) return "There is nothing to draw here.";
  const stateless = drawing.everywhere.length > 0 ? "This component has no states, only the lines below. " : "";
  return `${stateless}${byTouch() ? "Double-tap" : "Double-click"} anywhere to add a state.`;
}

/** @type {(pad: Pad) => string} the likely next step */
export function hint({ drawing, draft, locked, aiming, state, transition, event }) {
  const click = byTouch() ? "tap" : "click";
  if (locked || drawing.states.length === 0) return "";
  if (aiming) return `Now ${click} the target, or an empty spot for a new one.`;
  if (draft.moved) return "Drop it on another state for a transition.";
  if (draft.from !== undefined || draft.added) return "";
  if (!drawing.states.some((s) => s.initial)) return "No state is initial yet. Select one, and tick Initial.";
  if (drawing.states.length === 1) return `Double-${click} to add another state.`;
  if (state) return "For a transition, drag it onto another state, or drag its knob.";
  if (transition) return event?.uncontrollable ? "Dashed: no supervisor can disable it." : "";
  return `Drag one state onto another for a transition. Double-${click} to add or rename.`;
}

/** @type {(pad: Pad) => string} what the component has besides its picture */
export function footnotes({ drawing: { everywhere, hasMarking, states } }) {
  const most = states.length > 0 ? 4 : 8;
  const lines = everywhere.length > most ? [...everywhere.slice(0, most - 1), `and ${everywhere.length - most + 1} more`] : [...everywhere];
  if (hasMarking && !states.some((s) => s.marked)) lines.push("No state is marked.");
  return lines.join("\n");
}

/** @type {(pad: Pad) => string} */
export function spoken({ state, transition, event, aiming, draft }) {
  if (aiming) return typeof draft.to === "string" ? `Transition to ${draft.to}? Arrows choose, Enter confirms, S makes a new state.` : "";
  if (transition) return `${caption(transition)}, from ${transition.from} to ${transition.to}${event?.uncontrollable ? ", uncontrollable" : ""}`;
  if (!state) return "";
  const marks = /** @type {const} */ (["initial", "marked", "forbidden"]).filter((mark) => state[mark]);
  return [`State ${state.name}`, ...marks, state.labels].filter(Boolean).join(", ");
}
