import { startThread } from "./thread.js";

/**
 * Starts a solver thread. After `onDeath` or `stop` it says nothing more.
 * @param {WebAssembly.Module} module the compiled playground module
 * @param {string} scriptUrl the address of solver-thread.js
 * @param {(reply: string) => void} onMessage
 * @param {(reason: string) => void} onDeath
 * @returns {{post: (request: string) => void, stop: () => void}}
 */
export function startSolver(module, scriptUrl, onMessage, onDeath) {
  const worker = startThread(scriptUrl, "solver");
  const stop = () => {
    worker.onmessage = worker.onerror = null;
    worker.terminate();
  };
  /** @param {string} reason */
  const die = (reason) => {
    stop();
    onDeath(reason);
  };
  worker.onmessage = ({ data }) => (typeof data === "string" ? onMessage(data) : die(data.died));
  worker.onerror = (event) => {
    event.preventDefault();
    die(event.message || "its script could not be loaded");
  };
  worker.postMessage(module);
  return { post: (request) => worker.postMessage(request), stop };
}
