// Takes several lines that arrive as typing, as they do from dictation or a phone's keyboard.
import { EditorView } from "@codemirror/view";

/** Left to the browser, they can join two distant lines of a long text, where the editor has left out those between. */
export const severalLines = EditorView.domEventHandlers({
  beforeinput(event, view) {
    if (event.inputType !== "insertText" || !event.cancelable || view.state.readOnly || !event.data?.includes("\n")) return false;
    view.dispatch(view.state.replaceSelection(event.data), { scrollIntoView: true, userEvent: "input.paste" });
    return true;
  },
});
