// Runs Graphviz: takes DOT, and answers {svg} or {error}.
import { instance } from "@viz-js/viz";

const graphviz = instance();

self.addEventListener("message", async (/** @type {MessageEvent<string>} */ { data }) => {
  try {
    self.postMessage({ svg: (await graphviz).renderString(data, { format: "svg" }) });
  } catch (error) {
    self.postMessage({ error: error instanceof Error ? error.message : String(error) });
  }
});
