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
 * @typedef {string[] | null | undefined} List
 * @typedef {Partial<Record<"states" | "events" | "propositions" | "variables" | "numbers" | "values" | "maps", List>> & {constants?: {name: string}[] | null}} Names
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
 * @returns {string[]} the lines that open the blocks around a line, innermost first
 */
function blocksAround(text, line) {
  const openers = [];
  let closed = 0;
  while (--line > 0) {
    const above = text.line(line).text.replace(strings, "_").replace(/#.*|\{[^{}]*\}/g, "");
    if (/^\s*\}/.test(above)) closed++;
    if (!above.includes("{")) continue;
    if (closed > 0) closed--;
    // A brace may stand on the line after its keyword.
    else openers.push(above.trim() === "{" && line > 1 ? text.line(line - 1).text : above);
  }
  return openers;
}

/**
 * What may follow the start of a line, by kind, and whether a new name may too.
 * @param {string} before the line up to the word being typed, with quoted names blanked
 * @param {string[]} blocks the lines that open the blocks around it
 * @param {Names} names
 * @returns {{kinds: Record<string, List>, open?: boolean}}
 */
function expected(before, blocks, { states, events, propositions, variables, numbers, values, maps, constants }) {
  const within = (/** @type {RegExp} */ opener) => blocks.some((line) => opener.test(line));
  const inComponent = within(/^\s*(?:plant|spec)\b/i);
  const words = before.toLowerCase().match(/->|[^\s-]+/g) ?? [];
  if (words.length === 0) {
    if (inComponent) return { kinds: { keyword: keywords.component, state: states }, open: true };
    return { kinds: { keyword: within(/^\s*map\b/i) ? keywords.map : keywords.top } };
  }

  const index = [...[before, ...blocks].join("\n").matchAll(/(?:\bfor\s|\()\s*([\p{L}\p{N}_]+)\s+in\b/gu)].map((match) => match[1]);
  const fixed = { index, constant: constants?.map(({ name }) => name), function: keywords.function };
  // Constants and variables are among the numbers and the propositions too.
  const listed = new Set([...(fixed.constant ?? []), ...(variables ?? [])]);
  const others = (/** @type {List} */ list) => list?.filter((name) => !listed.has(name));
  const expression = { ...fixed, variable: variables, value: values, number: others(numbers), proposition: others(propositions) };
  const afterColon = before.includes(":");
  const keyword = words[1] === "->" ? "->" : words[0]?.match(/^\w*/)?.[0];
  if (/\{[^{}]*$/.test(before)) return { kinds: fixed };
  if (["->", "on", "move"].includes(keyword ?? "") && /[[/]/.test(before)) {
    const startsUpdate = /^[^[/]*(?:\[[^\]]*\])?\s*\/(?:.*,)?\s*$/.test(before) && !/\([^)]*$/.test(before);
    return { kinds: startsUpdate ? { variable: variables } : expression };
  }
  switch (keyword) {
    case "->":
      return { kinds: afterColon ? { event: events } : { state: states }, open: true };
    case "move":
      return afterColon ? { kinds: { event: events }, open: true } : { kinds: { direction: keywords.direction } };
    case "uncontrollable":
    case "unobservable":
    case "events":
    case "on":
      return { kinds: { event: events }, open: true };
    case "initial":
    case "states":
      return { kinds: { state: states }, open: true };
    case "setup":
      return { kinds: { state: states } };
    case "at":
      return { kinds: afterColon ? {} : { state: states } };
    case "marked":
    case "forbidden":
      return { kinds: inComponent ? { state: states } : expression };
    case "label":
      return afterColon ? { kinds: { proposition: propositions?.filter((p) => !p.includes(".")) }, open: true } : { kinds: { state: states } };
    case "plant":
    case "spec":
      return { kinds: words.at(-1) === "in" ? { map: maps } : {} };
    case "const":
      return { kinds: before.includes("=") ? fixed : {} };
    case "var":
      return { kinds: afterColon ? { keyword: ["bool"], ...fixed, value: values } : {}, open: true };
    case "for":
      return { kinds: /\sin\s/.test(before) ? fixed : {} };
    case "define":
      return { kinds: before.includes("=") ? expression : {} };
    case "goal":
      return { kinds: expression };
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
  // The dots of a range, as in 1..N, are no part of a name.
  const from = blanked.replaceAll("..", "  ").search(lastName);
  const typed = start.slice(from);
  const before = blanked.slice(0, from);
  if (before.includes("#") || !(typed || explicit)) return null;

  const { kinds, open } = expected(before, blocksAround(state.doc, line.number), names);
  /** @type {Completion[]} */
  const options = Object.entries(kinds).flatMap(([detail, labels]) =>
    (labels ?? []).filter((label) => label.toLowerCase().includes(typed.toLowerCase())).map((label) => ({ label, detail })),
  );
  const others = options.filter(({ label }) => label !== typed).slice(0, mostOptions);
  if (others.length === 0) return null;
  // Enter must not turn a finished word into a longer name that happens to begin with it.
  const finished = options.some(({ label }) => label === typed);
  if (!explicit && (open || finished || /^(?:[FGXUMRW]|\d+)$/.test(typed))) others.push({ label: typed, detail: asTyped, boost: 99 });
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
