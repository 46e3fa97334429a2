import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import ts from "typescript-eslint";

// Each folder may use only those before it.
const floors = ["model", "site", "storage", "runtime", "view"];
const oneWay = floors.slice(0, -1).map((floor, at) => ({
  files: [`page/${floor}/**`],
  rules: { "no-restricted-imports": ["error", { patterns: floors.slice(at + 1).map((above) => `../${above}/*`) }] },
}));

export default defineConfig(
  js.configs.recommended,
  {
    files: ["**/*.ts"],
    extends: [ts.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
  },
  oneWay,
  {
    files: ["page/model/**"],
    rules: { "no-restricted-globals": ["error", "window", "document", "location", "localStorage", "indexedDB"] },
  },
);
