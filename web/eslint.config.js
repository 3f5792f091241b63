// Paths start at the root of the repository, since the crates hold scripts too.

import js from "@eslint/js";
import globals from "globals";
import typescript from "typescript-eslint";

export default [
  { ignores: ["**/target/", "web/dist/"] },
  js.configs.recommended,
  ...typescript.configs.strict.map((config) => ({ ...config, files: ["web/src/**/*.ts"] })),
  {
    files: ["web/src/**/*.ts"],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  { rules: { eqeqeq: "error", "no-var": "error", "prefer-const": "error" } },
  {
    files: ["grader/src/report/page/*.js", "prover/src/render/*.js", "web/src/**/*.ts"],
    languageOptions: { globals: globals.browser },
    rules: {
      // Students' text must never be parsed as markup.
      "no-restricted-properties": [
        "error",
        { property: "innerHTML" },
        { property: "outerHTML" },
        { property: "insertAdjacentHTML" },
      ],
    },
  },
  {
    files: ["web/browser-tests/*.js", "web/*.js"],
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
  },
];
