import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["build/", "dist/", ".wrangler/"] },
  js.configs.recommended,
  {
    linterOptions: { reportUnusedDisableDirectives: "error" },
    rules: { eqeqeq: ["error", "smart"], "no-var": "error", "prefer-const": "error", "no-eval": "error" },
  },
  { files: ["public/**", "wasm/**"], languageOptions: { globals: { ...globals.browser, Go: "readonly" } } },
  { files: ["public/sw.js", "public/sw/**"], languageOptions: { globals: globals.serviceworker } },
  // Browser tests hold functions that run in the page.
  { files: ["e2e/**", "scripts/**", "*.js"], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
];
