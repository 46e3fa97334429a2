import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import ts from "typescript-eslint";

// Each folder may use only those before it.
const layers = ["model", "site", "storage", "runtime", "view"];
const oneWay = layers.slice(0, -1).map((layer, at) => ({
  files: [`page/${layer}/**`],
  rules: { "no-restricted-imports": ["error", { patterns: layers.slice(at + 1).map((later) => `../${later}/*`) }] },
}));

const outputGlobals = [
  "window",
  "document",
  "navigator",
  "getSelection",
  "setTimeout",
  "clearTimeout",
  "ResizeObserver",
  "requirejs",
];

export default defineConfig(
  js.configs.recommended,
  {
    files: ["**/*.ts"],
    extends: [ts.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
  },
  oneWay,
  {
    // Control flow is written as statements.
    rules: {
      curly: ["error", "multi-line"],
      "no-nested-ternary": "error",
      "no-return-assign": "error",
      "no-sequences": ["error", { allowInParentheses: false }],
    },
  },
  {
    // The scripts that go into a cell's output. They are linted from the folder above.
    files: ["CbPa.Notebooks/**/*.js"],
    languageOptions: { globals: Object.fromEntries(outputGlobals.map((name) => [name, "readonly"])) },
  },
  {
    files: ["page/model/**"],
    rules: { "no-restricted-globals": ["error", "window", "document", "location", "localStorage", "indexedDB"] },
  },
);
