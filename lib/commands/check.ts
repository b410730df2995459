// npm run check: a build that fails on warnings too, and leaves _site alone.
import Eleventy from "@11ty/eleventy";
import { explain, wasPrinted } from "../report/format.ts";

process.env.WARNINGS_ARE_ERRORS = "true";
try {
  await new Eleventy(undefined, ".cache/check").write();
} catch (error) {
  console.error(wasPrinted(error) ? (error as Error).message : explain(error));
  process.exitCode = 1;
}
