import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import typescript from "typescript-eslint";

export default defineConfig(
  globalIgnores(["_site/", ".cache/", ".netlify/", "public/", "bench/baseline/"]),
  js.configs.recommended,
  typescript.configs.recommended,
  // Scripts here run in Node, in a page, or in both, so no one list of globals fits.
  { rules: { "no-undef": "off" } },
  {
    files: ["**/*.ts"],
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
    },
  },
);
