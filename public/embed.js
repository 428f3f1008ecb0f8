// Defines <leash-playground>, and sizes plain iframes. The playground is looked for in this script's own folder.
import { sizeFrames } from "./js/sharing/frames.js";
import { playgroundElement } from "./js/sharing/host.js";

// Loaded as a module, a script finds its address only in a stack trace.
const script = /** @type {HTMLScriptElement | null} */ (document.currentScript);
const address = script?.src || new Error().stack?.match(/https?:\/\/\S+?\/embed\.js/)?.[0];
const site = new URL(".", address ?? document.baseURI);

if (!customElements.get("leash-playground")) customElements.define("leash-playground", playgroundElement(site));
sizeFrames(site);
