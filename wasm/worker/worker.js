// The Worker's entry point. Starting Go costs more CPU than the free plan gives a request, so one
// program serves them all. It starts as this script loads, which has an allowance of its own.
import { Program } from "./program.js";

export { Ledger } from "./ledger.js";

let program = new Program();

export default {
  /**
   * @param {Request} request
   * @param {object} env the bindings
   * @param {{waitUntil(work: Promise<unknown>): void}} context
   */
  fetch(request, env, context) {
    if (!program.usable) program = new Program();
    const response = program.serve(request, env);
    // If the visitor leaves, the goroutine must still get to its end.
    context.waitUntil(response);
    return response;
  },
};
