// The modules that the site's build provides (internal/tools/bundle).

/** Go's support script, which defines the global class Go. */
declare module "leash:go";
declare class Go {
  argv: string[];
  env: Record<string, string>;
  exit: (code: number) => void;
  importObject: WebAssembly.Imports;
  run(instance: WebAssembly.Instance): Promise<void>;
}

/** The absolute address of the Go module. */
declare module "leash:wasm" {
  const address: string;
  export default address;
}

/** For the service worker: a hash of the release, and its files from the site's root. */
declare module "leash:site" {
  export const version: string;
  export const files: string[];
}

/** The absolute address of a file that is bundled on its own. */
declare module "*?url" {
  const address: string;
  export default address;
}

/** The text of a bundled style sheet. */
declare module "*?text" {
  const text: string;
  export default text;
}
