// Long lines wrap, but the rows of a map must stay under one another. They scroll sideways instead.
import { Decoration, MatchDecorator, ViewPlugin } from "@codemirror/view";

const row = Decoration.line({ class: "map-row" });
const rows = new MatchDecorator({
  regexp: /^\s*"[^"]*"\s*(?:#.*)?$/g,
  decorate: (add, from) => add(from, from, row),
});

export const mapRows = ViewPlugin.define(
  (view) => ({
    decorations: rows.createDeco(view),
    /** @param {import("@codemirror/view").ViewUpdate} update */
    update(update) {
      if (update.docChanged || update.viewportChanged) this.decorations = rows.createDeco(update.view);
    },
  }),
  { decorations: (plugin) => plugin.decorations },
);
