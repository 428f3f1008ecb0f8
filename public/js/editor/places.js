// Between the engine's lines and columns and the editor's offsets.

/**
 * @typedef {object} Diagnostic
 * @property {number} line from 1; 0 when it has no place
 * @property {number} column from 1, in code points
 * @property {number} [endColumn] just past the last one
 * @property {string} message
 * @property {"error" | "warning"} [severity]
 */

/**
 * @param {import("@codemirror/state").Text} text
 * @param {number} line from 1
 * @param {number} column from 1, in code points
 * @returns {number} the nearest offset in the text, in UTF-16 units
 */
export function offsetAt(text, line, column) {
  const { from, text: content } = text.line(Math.min(Math.max(line, 1), text.lines));
  return from + [...content].slice(0, Math.max(column - 1, 0)).join("").length;
}

/**
 * @param {import("@codemirror/state").Text} text
 * @param {Diagnostic[]} diagnostics
 * @returns {import("@codemirror/lint").Diagnostic[]}
 */
export function underlines(text, diagnostics) {
  return diagnostics
    .filter(({ line }) => line > 0)
    .map(({ line, column, endColumn = 0, message, severity = "error" }) => ({
      from: offsetAt(text, line, column),
      to: offsetAt(text, line, Math.max(endColumn, column + 1)),
      message,
      severity,
    }));
}

/**
 * The one replacement that turns old into wanted and leaves their common start and end alone.
 * @param {string} old
 * @param {string} wanted
 * @returns {{from: number, to: number, insert: string}}
 */
export function difference(old, wanted) {
  const shorter = Math.min(old.length, wanted.length);
  let head = 0;
  while (head < shorter && old[head] === wanted[head]) head++;
  let tail = 0;
  while (tail < shorter - head && old[old.length - 1 - tail] === wanted[wanted.length - 1 - tail]) tail++;
  return { from: head, to: old.length - tail, insert: wanted.slice(head, wanted.length - tail) };
}
