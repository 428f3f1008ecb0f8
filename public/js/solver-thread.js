// The solver thread. Its first message is the compiled module; every later one
// is a request for package service, as JSON text.
import "leash:go";

/** @type {string[]} */
const early = [];
/** @type {(request: string) => void} */
let deliver = (request) => void early.push(request);

// A message to ourselves queues behind those from the page, with no timer's delay.
const loop = new MessageChannel();
/** @type {(() => void)[]} */
const paused = [];
loop.port1.onmessage = () => paused.shift()?.();

Object.assign(globalThis, {
  leashThread: {
    /** @param {string} reply */
    send: (reply) => postMessage(reply),
    /** @param {(request: string) => void} listener */
    listen(listener) {
      deliver = (request) => queueMicrotask(() => listener(request));
      early.splice(0).forEach(deliver);
    },
    /** @param {() => void} resume */
    afterMessages(resume) {
      paused.push(resume);
      loop.port2.postMessage(null);
    },
  },
});

/** @param {WebAssembly.Module} module */
async function run(module) {
  try {
    const go = new Go();
    await go.run(await WebAssembly.instantiate(module, go.importObject));
    // Panics are answered as errors, so Go ends only on a fatal one.
    postMessage({ died: "it most likely ran out of memory" });
  } catch (error) {
    postMessage({ died: String(error) });
  }
}

addEventListener("message", ({ data }) => {
  if (typeof data === "string") deliver(data);
  else void run(data);
});
