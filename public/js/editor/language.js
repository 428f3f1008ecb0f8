// Colouring and indentation of the scenario language. The engine alone decides what is valid.
import { LanguageSupport, StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import { tagHighlighter, tags } from "@lezer/highlight";

export const keywords = {
  top: ["title", "uncontrollable", "plant", "spec", "define", "goal", "permissiveness"],
  component: ["initial", "label", "marked", "forbidden", "states", "events"],
  schedule: ["linear", "deadline", "table", "none"],
};

const word = /^[\p{L}\p{M}\p{N}_]+/u;
const quoted = /^"(?:[^"\\]|\\.)*"?/;
const operatorWord = /^(?:[FGX]+|[UMRWV]|and|or|xor|not|true|false)$/;

/**
 * @typedef {object} Place
 * @property {boolean} inComponent
 * @property {string} statement the line's keyword, "transition", or "" before its first word
 * @property {boolean} afterColon
 */

/**
 * @param {import("@codemirror/language").StringStream} stream
 * @param {Place} place
 * @returns {string | null}
 */
function token(stream, place) {
  if (stream.sol()) Object.assign(place, { statement: "", afterColon: false });
  if (stream.eatSpace()) return null;
  // In a title, only a # between spaces opens a comment.
  if (place.statement === "title" && stream.match(/^(?!#(?: |$)).+?(?= #(?: |$)|$)/)) return "string";
  if (stream.match(/^#.*/)) return "comment";
  if (place.statement === "permissiveness" && stream.match(/^[-+]?[\d.]+(?:e[-+]?\d+)?/i)) return "number";
  if (stream.match(word) || stream.match(quoted)) {
    const name = stream.current();
    if (place.statement) return nameStyle(name, place);
    const keyword = name.toLowerCase();
    const known = keywords.top.includes(keyword) || keywords.component.includes(keyword);
    place.statement = known && !stream.match(/^\s*->/, false) ? keyword : "transition";
    return place.statement === "transition" ? null : "keyword";
  }
  const sign = stream.next() ?? "";
  if (sign === "{" || sign === "}") Object.assign(place, { inComponent: sign === "{", statement: "" });
  if (sign === ":") place.afterColon = true;
  return "{}(),.:".includes(sign) ? null : "operator";
}

/**
 * @param {string} name
 * @param {Place} place
 * @returns {string | null}
 */
function nameStyle(name, { statement, afterColon }) {
  switch (statement) {
    case "plant":
    case "spec":
      return "typeName";
    case "uncontrollable":
    case "events":
      return "labelName";
    case "transition":
      return afterColon ? "labelName" : null;
    case "label":
      return afterColon ? "typeName" : null;
    case "goal":
    case "define":
      return operatorWord.test(name) ? "keyword" : "typeName";
    case "permissiveness":
      return keywords.schedule.includes(name.toLowerCase()) ? "keyword" : null;
    default:
      return null;
  }
}

const parser = StreamLanguage.define({
  name: "leash",
  startState: () => /** @type {Place} */ ({ inComponent: false, statement: "", afterColon: false }),
  token,
  indent: (place, after, context) => (place.inComponent && !/^\s*}/.test(after) ? context.unit : 0),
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
