// What eslint.config.js imports. Only a file below test/ can find these packages.
export { default as js } from "@eslint/js";
export { defineConfig, globalIgnores } from "eslint/config";
export { default as typescript } from "typescript-eslint";
