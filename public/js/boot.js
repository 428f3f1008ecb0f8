// Loads the Go module and starts the page.
import "leash:go";
import wasmUrl from "leash:wasm";
import pictureSheet from "../styles/picture.css?text";
import { setDiagramSheet } from "./diagram/diagram.js";
import { diagramGeometry } from "./diagram/geometry.js";
import "./drawing/drawing.js";
import "./editor/editor.js";
import { downloadFile, downloadPicture } from "./picture.js";
import { openTab } from "./sandbox.js";
import { compile } from "./sharing/module.js";
import "./sharing/sharing.js";
import threadUrl from "./solver-thread.js?url";
import { startSolver } from "./start-solver.js";
import "./world/world.js";

/** @param {string} selector an element to scroll to the middle of its parent, sideways */
function center(selector) {
  requestAnimationFrame(() => {
    const element = document.querySelector(selector);
    if (!(element instanceof HTMLElement) || !element.offsetParent) return;
    element.offsetParent.scrollLeft = element.offsetLeft - (element.offsetParent.clientWidth - element.offsetWidth) / 2;
  });
}

/** @param {string} text shown in place of the loading message, or over a page that has stopped */
function complain(text) {
  const message = Object.assign(document.createElement("p"), { className: "note problem fatal", role: "alert", textContent: text });
  const status = document.getElementById("loading-status");
  if (status) status.replaceWith(message);
  else document.body.append(message);
}

async function boot() {
  if (typeof WebAssembly === "undefined") throw new Error("this browser has no WebAssembly, or has it turned off");
  const module = await compile(wasmUrl);
  Object.assign(globalThis, {
    leashHost: {
      center,
      diagramGeometry,
      downloadFile,
      downloadPicture,
      openTab,
      /** @type {(onMessage: (reply: string) => void, onDeath: (reason: string) => void) => object} */
      startSolver: (onMessage, onDeath) => startSolver(module, threadUrl, onMessage, onDeath),
    },
  });
  const go = new Go();
  await go.run(await WebAssembly.instantiate(module, go.importObject));
  complain("Leash has stopped after an internal error. You can still copy your text from the editor; then reload the page.");
}

setDiagramSheet(pictureSheet);
boot().catch((error) => complain(`Leash could not start: ${error instanceof Error ? error.message : error}. Reload the page to try again.`));
