// Colouring and indentation of the scenario language. The engine alone decides what is valid.
import { LanguageSupport, StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import { tagHighlighter, tags } from "@lezer/highlight";

export const keywords = {
  top: [
    ...["title", "uncontrollable", "unobservable", "const", "var", "plant", "spec", "map", "for"],
    ...["define", "forbidden", "marked", "goal", "permissiveness"],
  ],
  component: ["initial", "label", "marked", "forbidden", "states", "events", "on", "move", "at", "setup", "for"],
  map: ["zone"],
  schedule: ["linear", "deadline", "table", "none"],
  direction: ["up", "down", "left", "right"],
  function: ["all", "any", "sum", "min", "max", "abs"],
};

const statements = new Set([...keywords.top, ...keywords.component, ...keywords.map]);
const blockOpeners = ["plant", "spec", "map", "for"];
/** The statements that are an expression from their keyword on. Two of them are so only outside a component. */
const expressions = ["const", "var", "for", "define", "goal", "forbidden", "marked"];

const word = /^[\p{L}\p{M}\p{N}_]+/u;
const quoted = /^"(?:[^"\\]|\\.)*"?/;
const logicalWord = /^(?:and|or|xor|not|implies|true|false)$/;
const temporalWord = /^(?:[FGX]+|[UMRWV]|until|eventually|always|next)$/;
/** What makes a word a state, not a keyword: an arrow, perhaps after the name's braces. */
const beforeArrow = /^(?:\{[^{}]*\}\w*)*\s*(?:-+>|→)/;

/**
 * @typedef {object} Place
 * @property {string[]} blocks the keywords of the blocks that are open, outermost first
 * @property {string} opener the keyword whose block the next brace opens
 * @property {string} statement the line's keyword, "transition", or "" before its first word
 * @property {boolean} afterColon
 * @property {boolean} inExpression whether the rest of the line is one, as a guard or an update is
 * @property {number} inIndex how many braces of a name are open
 */

const lineStart = { statement: "", afterColon: false, inExpression: false, inIndex: 0 };

/** @param {string[]} blocks */
const inComponent = (blocks) => blocks.includes("plant") || blocks.includes("spec");

/**
 * @param {import("@codemirror/language").StringStream} stream
 * @param {Place} place
 * @returns {string | null}
 */
function token(stream, place) {
  if (stream.sol()) Object.assign(place, lineStart);
  if (stream.eatSpace()) return null;
  // In a title, only a # between spaces opens a comment.
  if (place.statement === "title" && stream.match(/^(?!#(?: |$)).+?(?= #(?: |$)|$)/)) return "string";
  if (stream.match(/^(?:#|\/\/).*/)) return "comment";
  if (place.statement === "permissiveness" && stream.match(/^[-+]?[\d.]+(?:e[-+]?\d+)?/i)) return "number";
  if (place.blocks.at(-1) === "map" && stream.match(quoted)) return "string";
  if (stream.match(word) || stream.match(quoted)) return place.statement ? nameStyle(stream, place) : firstWord(stream, place);
  if (stream.match(":=") || stream.match("..")) return "operator";
  const sign = stream.next() ?? "";
  if (sign === "{" || sign === "}") brace(stream, place);
  if (sign === ":") place.afterColon = true;
  if (sign === "[" || sign === "/") place.inExpression = true;
  return "{}()[],.:;".includes(sign) ? null : "operator";
}

/**
 * @param {import("@codemirror/language").StringStream} stream
 * @param {Place} place
 * @returns {string | null}
 */
function firstWord(stream, place) {
  const keyword = stream.current().toLowerCase();
  if (!statements.has(keyword) || stream.match(beforeArrow, false)) {
    place.statement = "transition";
    return null;
  }
  place.statement = keyword;
  place.inExpression = expressions.includes(keyword) && (keyword === "for" || !inComponent(place.blocks));
  if (blockOpeners.includes(keyword)) place.opener = keyword;
  return "keyword";
}

/**
 * Tells the braces of a block from those in a name: `plant M{i} {` has both.
 * @param {import("@codemirror/language").StringStream} stream just after the brace
 * @param {Place} place
 */
function brace(stream, place) {
  if (stream.current() === "}") {
    if (place.inIndex > 0) place.inIndex--;
    else Object.assign(place, lineStart, { blocks: place.blocks.slice(0, -1) });
    return;
  }
  const closesOnThisLine = stream.match(/^[^{}#]+\}/, false);
  const spaced = /(?:^|\s)$/.test(stream.string.slice(0, stream.start));
  if (place.opener && (!closesOnThisLine || (spaced && place.opener !== "for"))) {
    Object.assign(place, lineStart, { blocks: [...place.blocks, place.opener], opener: "" });
  } else {
    place.inIndex++;
  }
}

/**
 * @param {import("@codemirror/language").StringStream} stream just after the name
 * @param {Place} place
 * @returns {string | null}
 */
function nameStyle(stream, place) {
  const name = stream.current();
  if (place.inExpression || place.inIndex > 0) return operandStyle(stream, place);
  switch (place.statement) {
    case "plant":
    case "spec":
    case "map":
      return name === "in" && stream.match(/^\s+[^\s{]/, false) ? "keyword" : "typeName";
    case "uncontrollable":
    case "unobservable":
    case "events":
    case "on":
      return "labelName";
    case "transition":
      return place.afterColon ? "labelName" : null;
    case "move":
      if (place.afterColon) return "labelName";
      return keywords.direction.includes(name.toLowerCase()) ? "keyword" : null;
    case "label":
    case "zone":
      return place.afterColon ? "typeName" : null;
    case "at":
      return place.afterColon ? "number" : null;
    case "permissiveness":
      return keywords.schedule.includes(name.toLowerCase()) ? "keyword" : null;
    default:
      return null;
  }
}

/**
 * No word is reserved, so most are keywords only where they could be.
 * @param {import("@codemirror/language").StringStream} stream just after the name
 * @param {Place} place
 * @returns {string}
 */
function operandStyle(stream, { statement, inIndex }) {
  const name = stream.current();
  const before = stream.string.slice(0, stream.start);
  if (/^\d+$/.test(name)) return "number";
  if (/[^.]\.$/.test(before)) return "typeName";
  const isKeyword =
    logicalWord.test(name) ||
    (statement === "goal" && inIndex === 0 && temporalWord.test(name) && !stream.match(/^[.{]/, false)) ||
    (keywords.function.includes(name) && stream.match(/^\s*\(/, false)) ||
    (name === "in" && /(?:\bfor|\()\s*\S+\s+$/.test(before)) ||
    (name === "if" && before.includes("..")) ||
    (name === "bool" && statement === "var");
  return isKeyword ? "keyword" : "typeName";
}

const parser = StreamLanguage.define({
  name: "leash",
  startState: () => /** @type {Place} */ ({ blocks: [], opener: "", ...lineStart }),
  token,
  indent: ({ blocks }, after, context) => context.unit * Math.max(blocks.length - (/^\s*}/.test(after) ? 1 : 0), 0),
  languageData: { commentTokens: { line: "#" }, indentOnInput: /^\s*}$/ },
});

const classes = tagHighlighter([
  { tag: tags.keyword, class: "keyword" },
  { tag: tags.comment, class: "comment" },
  { tag: tags.string, class: "string" },
  { tag: tags.number, class: "number" },
  { tag: tags.operator, class: "operator" },
  { tag: tags.labelName, class: "event" },
  { tag: tags.typeName, class: "name" },
]);

export const language = new LanguageSupport(parser, syntaxHighlighting(classes));
