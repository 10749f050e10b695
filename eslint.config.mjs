import js from "@eslint/js";
import globals from "globals";

// These are older than the check. The list only shrinks.
const OLDER_SCRIPTS = [
  "assets/scripts/address.js",
  "assets/scripts/components/chart.js",
  "assets/scripts/components/field.js",
  "assets/scripts/components/lists.js",
  "assets/scripts/components/results.js",
  "assets/scripts/components/sharing.js",
  "assets/scripts/components/strategies.js",
  "assets/scripts/components/toolbar.js",
  "assets/scripts/components/work.js",
  "assets/scripts/job.js",
  "assets/scripts/numbers.js",
  "assets/vaxboard.js",
];

export default [
  { ignores: [".venv/", ...OLDER_SCRIPTS] },
  js.configs.recommended,
  { files: ["tests/**/*.mjs"], languageOptions: { globals: { ...globals.node, indexedDB: "readonly" } } },
  {
    files: ["assets/**/*.js"],
    languageOptions: {
      sourceType: "script",
      globals: {
        ...globals.browser,
        React: "readonly",
        Plotly: "readonly",
        vaxboard: "readonly",
      },
    },
    rules: { eqeqeq: "error", "no-implicit-globals": "error", "no-var": "error", "prefer-const": "error" },
  },
];
