import "./wasm_exec.js";
import module from "./app.wasm";

// Go never gives memory back, and the Worker has 128 MB, for an old program and a new one together.
const mostMemory = 48 << 20;

/** A running copy of the Go program, which serves any number of requests at once. */
export class Program extends Go {
  /** What syumai/workers reads the bindings from, and adds its handler to. */
  #context = { env: {}, binding: /** @type {{handleRequest(request: Request): Promise<Response>}} */ ({}) };
  /** Calls into Go that have not returned. One is left over if Cloudflare cut it short. */
  #calls = 0;
  #memory;

  constructor() {
    super();
    const imports = this.importObject.gojs;
    // A timer belongs to one request, and none can be set while the script loads. The handler
    // sets none, and the runtime's own, for tidying memory, run at its next call instead.
    imports["runtime.scheduleTimeoutEvent"] = () => {};
    imports["runtime.clearTimeoutEvent"] = () => {};
    // Nor is `crypto` to be had then. Go wants these bytes only to seed its hash tables.
    imports["runtime.getRandomData"] = (stack) => this.#fillRandomly(stack);

    const instance = new WebAssembly.Instance(module, { gojs: imports, workers: { ready() {} } });
    this.#memory = /** @type {WebAssembly.Memory} */ (instance.exports.mem);
    // This returns once main waits, and by then the handler is set.
    this.run(instance, this.#context);
  }

  get usable() {
    return !this.exited && this.#calls === 0 && this.#memory.buffer.byteLength <= mostMemory;
  }

  /**
   * @param {Request} request
   * @param {object} env the bindings, which are the same for every request
   */
  async serve(request, env) {
    this.#context.env = env;
    const response = await this.#context.binding.handleRequest(request);
    // The handler waits until its answer has been read, which for HEAD would be never.
    return new Response(await response.arrayBuffer(), response);
  }

  /** Every call into Go comes through here. */
  _resume() {
    this.#calls++;
    super._resume();
    this.#calls--;
  }

  /** @param {number} stack Go's stack pointer, above which lie a slice's address and length */
  #fillRandomly(stack) {
    const memory = new DataView(this.#memory.buffer);
    const start = memory.getUint32(stack + 8, true);
    const length = memory.getUint32(stack + 16, true);
    for (let i = 0; i < length; i++) memory.setUint8(start + i, Math.random() * 256);
  }
}
