// The little that the Worker's scripts use of Cloudflare and of Go's support script.

declare module "cloudflare:workers" {
  interface State {
    storage: { sql: { exec(query: string, ...values: unknown[]): { toArray(): Record<string, unknown>[] } } };
  }
  export class DurableObject<Env> {
    constructor(ctx: State, env: Env);
    ctx: State;
    env: Env;
  }
}

declare module "*.wasm" {
  const module: WebAssembly.Module;
  export default module;
}

declare class Go {
  importObject: { gojs: Record<string, (stack: number) => void> };
  exited: boolean;
  run(instance: WebAssembly.Instance, context: object): Promise<void>;
  _resume(): void;
}
