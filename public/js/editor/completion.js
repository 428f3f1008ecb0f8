// Completion of keywords, and of the names that the engine found in the text.
import {
  acceptCompletion,
  autocompletion,
  completionKeymap,
  moveCompletionSelection,
  selectedCompletion,
} from "@codemirror/autocomplete";
import { Prec } from "@codemirror/state";
import { keymap } from "@codemirror/view";
import { keywords } from "./language.js";

/**
 * @typedef {{states?: string[] | null, events?: string[] | null, propositions?: string[] | null}} Names
 * @typedef {import("@codemirror/autocomplete").Completion} Completion
 * @typedef {import("@codemirror/view").EditorView} EditorView
 */

const mostOptions = 200;
const asTyped = "as typed";
const strings = /"(?:[^"\\]|\\.)*"/g;
const lastName = /(?:[\p{L}\p{M}\p{N}_.]|"(?:[^"\\]|\\.)*(?:"|$))*$/u;

/**
 * @param {import("@codemirror/state").Text} text
 * @param {number} line
 * @returns {boolean} whether the line lies between a component's braces
 */
function inComponent(text, line) {
  while (--line > 0) {
    const above = text.line(line).text;
    if (/^\s*(?:plant|spec)\b[^#]*\{/i.test(above)) return true;
    if (/^\s*\}/.test(above)) return false;
  }
  return false;
}

/**
 * What may follow the start of a line, by kind, and whether a new name may too.
 * @param {string} before the line up to the word being typed, with quoted names blanked
 * @param {() => boolean} inside
 * @param {Names} names
 * @returns {{kinds: Record<string, string[] | null | undefined>, open?: boolean}}
 */
function expected(before, inside, { states, events, propositions }) {
  const words = before.toLowerCase().match(/->|[^\s-]+/g) ?? [];
  const afterColon = before.includes(":");
  if (words.length === 0) {
    return inside() ? { kinds: { keyword: keywords.component, state: states }, open: true } : { kinds: { keyword: keywords.top } };
  }
  if (words[1] === "->") return { kinds: afterColon ? { event: events } : { state: states }, open: true };
  switch (words[0]?.match(/^\w*/)?.[0]) {
    case "uncontrollable":
    case "events":
      return { kinds: { event: events }, open: true };
    case "initial":
    case "states":
      return { kinds: { state: states }, open: true };
    case "marked":
    case "forbidden":
      return { kinds: { state: states } };
    case "label":
      return afterColon ? { kinds: { proposition: propositions?.filter((p) => !p.includes(".")) }, open: true } : { kinds: { state: states } };
    case "define":
      return { kinds: before.includes("=") ? { proposition: propositions } : {} };
    case "goal":
      return { kinds: { proposition: propositions } };
    case "permissiveness":
      return { kinds: words.length === 1 ? { schedule: keywords.schedule } : {} };
    default:
      return { kinds: {} };
  }
}

/**
 * @param {import("@codemirror/autocomplete").CompletionContext} context
 * @param {Names} names
 * @returns {import("@codemirror/autocomplete").CompletionResult | null}
 */
function complete({ state, pos, explicit }, names) {
  const line = state.doc.lineAt(pos);
  const start = line.text.slice(0, pos - line.from);
  const blanked = start.replace(strings, (name) => "_".repeat(name.length));
  const from = blanked.search(lastName);
  const typed = start.slice(from);
  const before = blanked.slice(0, from);
  if (before.includes("#") || !(typed || explicit)) return null;

  const { kinds, open } = expected(before, () => inComponent(state.doc, line.number), names);
  /** @type {Completion[]} */
  const options = Object.entries(kinds).flatMap(([detail, labels]) =>
    (labels ?? []).filter((label) => label.toLowerCase().includes(typed.toLowerCase())).map((label) => ({ label, detail })),
  );
  const others = options.filter(({ label }) => label !== typed).slice(0, mostOptions);
  if (others.length === 0) return null;
  // Enter must not turn a finished word into a longer name that happens to begin with it.
  const finished = options.some(({ label }) => label === typed);
  if (!explicit && (open || finished || /^[FGXUMRW]$/.test(typed))) others.push({ label: typed, detail: asTyped, boost: 99 });
  return { from: line.from + from, options: others };
}

/** @param {EditorView} view */
const keepsTyped = (view) => selectedCompletion(view.state)?.detail === asTyped;

/**
 * @param {() => Names} names
 * @returns {import("@codemirror/state").Extension}
 */
export function completion(names) {
  /** @type {import("@codemirror/view").KeyBinding[]} */
  const keys = [
    { key: "Enter", run: (view) => !keepsTyped(view) && acceptCompletion(view) },
    // With no list open, Tab is left to the browser and moves the focus on.
    { key: "Tab", run: (view) => (!keepsTyped(view) || moveCompletionSelection(true)(view)) && acceptCompletion(view) },
    ...completionKeymap.filter(({ key }) => key !== "Enter"),
  ];
  return [
    Prec.highest(keymap.of(keys)),
    autocompletion({ override: [(context) => complete(context, names())], icons: false, defaultKeymap: false, interactionDelay: 0 }),
  ];
}
