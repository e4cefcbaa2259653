import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["dist/", "target/", "test-results/"] },
  js.configs.recommended,
  { files: ["static/*.js"], languageOptions: { globals: globals.browser } },
  { files: ["static/worker/*.js"], languageOptions: { sourceType: "script", globals: globals.serviceworker } },
  // Tests and the benchmark run in Node, and send functions to the page.
  { files: ["scripts/**", "tests/**", "*.js"], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
];
