// <leash-editor>: CodeMirror in a shadow root, which vugu's renderer leaves alone.
import { defaultKeymap, history, historyKeymap, isolateHistory, redo, undo, undoDepth } from "@codemirror/commands";
import { bracketMatching, indentOnInput } from "@codemirror/language";
import { nextDiagnostic, setDiagnostics } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import { Annotation, Compartment, EditorState } from "@codemirror/state";
import { EditorView, highlightActiveLine, highlightSpecialChars, keymap, lineNumbers } from "@codemirror/view";
import { announce, fromJSON, styleSheet } from "../element.js";
import { completion } from "./completion.js";
import css from "./editor.css?text";
import { bringIntoSight, highlights, setHighlights } from "./highlight.js";
import { language } from "./language.js";
import { mapRows } from "./map-rows.js";
import { difference, offsetAt, underlines } from "./places.js";
import { severalLines } from "./several-lines.js";

/** @typedef {import("./places.js").Diagnostic} Diagnostic */

const sheet = styleSheet(css);
/** @type {import("@codemirror/state").AnnotationType<boolean>} */
const fromOutside = Annotation.define();
const attributes = new Compartment();
const settleMilliseconds = 600;

/** Fires `edit`, with the whole text as its detail, at each change that the user makes, and `cursor` when they only move that. */
export class LeashEditor extends HTMLElement {
  static observedAttributes = ["label", "readonly"];

  /** @type {import("./completion.js").Names | string | null} what completion offers, or its JSON */
  names = null;
  /** The line on which the last change began. */
  changedLine = 1;

  #root = this.attachShadow({ mode: "open" });
  /** @type {EditorView | undefined} only while the element is in a page */
  #view;
  #parked = this.#newState("");
  /** The text that was last set. */
  #given = "";
  /** @type {string[]} texts that `edit` has reported and that have not been set in return */
  #reported = [];
  #rewrittenLast = false;
  #documentKey = "";
  /** @type {Diagnostic[] | string | null} */
  #diagnostics = null;
  #settling = 0;
  #height = 0;

  constructor() {
    super();
    new ResizeObserver(() => this.#resized()).observe(this);
  }

  connectedCallback() {
    if (!this.#root.adoptedStyleSheets.includes(sheet)) this.#root.adoptedStyleSheets.push(sheet);
    this.#view = new EditorView({ state: this.#parked, root: this.#root, parent: this.#root });
  }

  disconnectedCallback() {
    this.#parked = this.#state;
    this.#view?.destroy();
    this.#view = undefined;
  }

  /**
   * @param {string} _name
   * @param {string | null} old
   * @param {string | null} value vugu sets the same one again at most renders
   */
  attributeChangedCallback(_name, old, value) {
    if (old !== value) this.#dispatch({ effects: attributes.reconfigure(this.#attributes()) });
  }

  get text() {
    return this.#state.doc.toString();
  }

  /** A change from outside can be undone like any other, and moves the cursor as little as it can. */
  set text(text) {
    const repeated = text === this.#given;
    this.#given = text;
    const echo = this.#reported.indexOf(text);
    this.#reported.splice(0, echo + 1);
    if (repeated || echo >= 0) return;
    this.#reported = [];
    const changes = difference(this.text, text.replace(/\r\n?/g, "\n"));
    if (changes.from === changes.to && !changes.insert) return;
    const isolate = this.#rewrittenLast ? [] : [isolateHistory.of("before")];
    // An element's first text is not a change to undo.
    if (this.#state.doc.length === 0 && undoDepth(this.#state) === 0) this.#restart();
    else this.#dispatch({ changes, annotations: [fromOutside.of(true), ...isolate] });
    this.#rewrittenLast = true;
  }

  /**
   * Sets the text as one step for Undo, however soon another follows.
   * @param {string} text
   */
  rewrite(text) {
    this.#given = text;
    this.#reported = [];
    this.#rewrittenLast = false;
    this.#dispatch({ changes: difference(this.text, text.replace(/\r\n?/g, "\n")), annotations: [fromOutside.of(true), isolateHistory.of("full")] });
  }

  /** The cursor's place, as the engine counts. */
  get cursor() {
    const { head } = this.#state.selection.main;
    const line = this.#state.doc.lineAt(head);
    return { line: line.number, column: [...line.text.slice(0, head - line.from)].length + 1 };
  }

  /**
   * Marks some places, and scrolls to them unless the user is at work here.
   * @param {[line: number, column: number, end: number][]} spans
   * @param {number} [line] to scroll to if there are none
   */
  highlight(spans, line) {
    const { doc } = this.#state;
    const ranges = spans.map(([line, column, end]) => ({ from: offsetAt(doc, line, column), to: offsetAt(doc, line, end) })).filter(({ from, to }) => from < to);
    this.#dispatch({ effects: setHighlights.of(ranges) });
    const offsets = ranges.length === 0 && line ? [offsetAt(doc, line, 1)] : ranges.map(({ from }) => from);
    if (this.#view && !this.#view.hasFocus) bringIntoSight(this.#view, offsets);
  }

  /** @param {string | number} key names the open model: a new one starts at the top, with nothing to undo */
  set documentKey(key) {
    if (String(key) === this.#documentKey) return;
    this.#documentKey = String(key);
    // The new text may be set just before the key or just after it.
    queueMicrotask(() => this.#restart());
  }

  /** @param {Diagnostic[] | string | null} diagnostics a list, or its JSON */
  set diagnostics(diagnostics) {
    if (diagnostics === this.#diagnostics) return;
    this.#diagnostics = diagnostics;
    this.#underline();
  }

  /**
   * Puts the cursor at a place that the engine named.
   * @param {number} line
   * @param {number} [column]
   */
  reveal(line, column = 1) {
    const anchor = offsetAt(this.#state.doc, line, column);
    this.#dispatch({ selection: { anchor }, effects: EditorView.scrollIntoView(anchor, { y: "center" }) });
    this.focus();
  }

  focus() {
    this.#view?.focus();
  }

  /** Keeps the next text that is set apart from the last, so that Undo takes them back one by one. */
  endUndoStep() {
    this.#rewrittenLast = false;
  }

  undo() {
    if (this.#view) undo(this.#view);
  }

  redo() {
    if (this.#view) redo(this.#view);
  }

  get #state() {
    return this.#view?.state ?? this.#parked;
  }

  /** @param {import("@codemirror/state").TransactionSpec} change */
  #dispatch(change) {
    if (this.#view) this.#view.dispatch(change);
    else this.#parked = this.#parked.update(change).state;
  }

  /** A list of problems that opens under the editor must not hide the line being typed. */
  #resized() {
    const lost = this.#height - this.clientHeight;
    this.#height = this.clientHeight;
    const view = this.#view;
    if (!view?.hasFocus || lost <= 0) return;
    const { head } = view.state.selection.main;
    const hidden = (view.coordsAtPos(head)?.bottom ?? 0) - this.getBoundingClientRect().bottom;
    if (hidden > 0 && hidden <= lost) view.dispatch({ effects: EditorView.scrollIntoView(head) });
  }

  #restart() {
    this.#reported = [];
    this.#parked = this.#newState(this.#given);
    this.#view?.setState(this.#parked);
    this.#view?.scrollDOM.scrollTo(0, 0);
    this.#underline();
  }

  #underline() {
    clearTimeout(this.#settling);
    this.#dispatch(setDiagnostics(this.#state, underlines(this.#state.doc, fromJSON(this.#diagnostics) ?? [])));
  }

  /** @param {import("@codemirror/view").ViewUpdate} update */
  #updated(update) {
    // Listeners may change the editor, which cannot be done during an update.
    if (update.selectionSet && !update.docChanged) queueMicrotask(() => announce(this, "cursor"));
    if (!update.docChanged) return;
    update.changes.iterChangedRanges((_from, _to, from) => (this.changedLine = update.state.doc.lineAt(from).number));
    // A change can wipe an underline whose diagnostic stays the same, and so is never set again.
    clearTimeout(this.#settling);
    this.#settling = setTimeout(() => this.#underline(), settleMilliseconds);
    if (update.transactions.some((change) => change.annotation(fromOutside))) return;
    const text = this.text;
    this.#rewrittenLast = false;
    this.#reported = [...this.#reported.slice(-15), text];
    announce(this, "edit", text);
  }

  /** @returns {import("@codemirror/state").Extension} */
  #attributes() {
    return [
      EditorState.readOnly.of(this.hasAttribute("readonly")),
      EditorView.contentAttributes.of({ "aria-label": this.getAttribute("label") ?? "Scenario", tabindex: "0" }),
    ];
  }

  /** @param {string} doc */
  #newState(doc) {
    return EditorState.create({
      doc,
      extensions: [
        attributes.of(this.#attributes()),
        language,
        completion(() => fromJSON(this.names) ?? {}),
        history(),
        lineNumbers(),
        highlightActiveLine(),
        highlightSpecialChars(),
        bracketMatching(),
        indentOnInput(),
        keymap.of([...defaultKeymap, ...historyKeymap, ...searchKeymap, { key: "F8", run: nextDiagnostic }]),
        EditorView.lineWrapping,
        mapRows,
        severalLines,
        highlights,
        EditorView.updateListener.of((update) => this.#updated(update)),
      ],
    });
  }
}

customElements.define("leash-editor", LeashEditor);
