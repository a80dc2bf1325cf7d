// One configuration for all JavaScript and TypeScript in the repository.

import path from "node:path";
import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import ts from "typescript-eslint";

const repository = path.resolve(import.meta.dirname, "../..");

const reportScripts = "**/report/assets/*.js";

const treeSitterDsl = [
  "alias", "blank", "choice", "field", "grammar", "optional", "prec", "repeat", "repeat1",
  "reserved", "RustRegex", "seq", "sym", "token",
];

export default defineConfig(
  { ignores: ["**/dist/", "**/artifacts/"] },
  js.configs.recommended,
  { rules: { eqeqeq: "error" } },
  { files: [reportScripts], languageOptions: { globals: globals.browser } },
  { files: ["**/*.mjs"], languageOptions: { globals: globals.nodeBuiltin } },
  {
    files: ["**/*.ts", reportScripts],
    extends: [ts.configs.strictTypeChecked, ts.configs.stylisticTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: repository } },
    rules: {
      // Node's runner awaits its own tests.
      "@typescript-eslint/no-floating-promises": [
        "error",
        { allowForKnownSafeCalls: [{ from: "package", package: "node:test", name: "test" }] },
      ],
    },
  },
  {
    basePath: repository,
    files: ["tree-sitter-bnf/**/*.js"],
    languageOptions: {
      globals: {
        ...globals.commonjs,
        ...Object.fromEntries(treeSitterDsl.map((name) => [name, "readonly"])),
      },
    },
    rules: {
      // A rule that refers to no other rule names its parameter `_`.
      "no-unused-vars": ["error", { argsIgnorePattern: "^_" }],
      // tree-sitter reads patterns as Rust does, where a bare `[` in a class opens another class.
      "no-useless-escape": ["error", { allowRegexCharacters: ["["] }],
    },
  },
);
