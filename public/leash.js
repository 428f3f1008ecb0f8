// The engine with no interface. leash.d.ts documents what is exported.
import { ask, release, retain } from "./js/sharing/engine.js";

/** @import * as Api from "./leash.d.ts" */

const forgotten = new FinalizationRegistry((/** @type {number} */ id) => release(id));
let lastSupervisor = 0;

/** @type {typeof Api.solve} */
export const solve = (text, options) => ask("script.solve", text, {}, options);

/** @type {typeof Api.analyze} */
export const analyze = (text, options) => ask("script.analyze", text, {}, options);

/** @type {typeof Api.supcon} */
export const supcon = (text, options) => ask("script.supcon", text, { marked: Boolean(options?.marked) }, options);

/** @type {typeof Api.verify} */
export const verify = (text, options) => ask("script.verify", text, { supervisor: options?.supervisor }, options);

/** @type {typeof Api.convert} */
export async function convert(files, options) {
  const named = Object.entries(files).map(([name, text]) => ({ name, text }));
  return ask("script.convert", "", { files: named, keepUnobservable: Boolean(options?.keepUnobservable) }, options);
}

/** @type {typeof Api.run} */
export const run = (text, options) =>
  ask("script.run", text, { seed: options?.seed?.toString(), rounds: options?.rounds }, options);

/** @type {typeof Api.supervisor} */
export async function supervisor(text, options) {
  const id = ++lastSupervisor;
  retain(id);
  /** @type {Api.Status} */
  let status = await ask("script.start", text, { id }, options).catch((error) => {
    release(id);
    throw error;
  });
  /** @param {string} event */
  const step = async (event) => structuredClone((status = await ask("script.step", "", { id, event: String(event) })));
  // The function is watched, since a caller may keep it and drop the object.
  forgotten.register(step, id);
  return { current: () => structuredClone(status), step };
}
