// Marks in the text what is selected in a drawing.
import { StateEffect, StateField } from "@codemirror/state";
import { Decoration, EditorView } from "@codemirror/view";

const mark = Decoration.mark({ class: "drawn" });

/** @type {import("@codemirror/state").StateEffectType<{from: number, to: number}[]>} */
export const setHighlights = StateEffect.define();

export const highlights = StateField.define({
  create: () => Decoration.none,
  update(marks, change) {
    const ranges = change.effects.find((effect) => effect.is(setHighlights))?.value;
    if (!ranges) return marks.map(change.changes);
    return Decoration.set(ranges.map((/** @type {{from: number, to: number}} */ { from, to }) => mark.range(from, to)), true);
  },
  provide: (field) => EditorView.decorations.from(field),
});

/**
 * Scrolls to the first of some places, unless one is in sight. CodeMirror's own way would scroll the page too.
 * @param {EditorView} view
 * @param {number[]} offsets
 */
export function bringIntoSight(view, offsets) {
  const { scrollTop, clientHeight } = view.scrollDOM;
  const lines = offsets.map((offset) => view.lineBlockAt(offset));
  const padding = view.documentPadding.top;
  if (lines.length === 0 || lines.some(({ top, bottom }) => top >= scrollTop && bottom + padding <= scrollTop + clientHeight)) return;
  view.scrollDOM.scrollTop = lines[0].top - clientHeight / 3;
}
