// Starts the largest download before the page's other scripts have arrived. A preload
// link would do so in every embed of a page, where this lets them share one.
import wasmAddress from "leash:wasm";
import { compile } from "./module.js";

compile(wasmAddress).catch(() => {}); // boot.js tries again, and reports
