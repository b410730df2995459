// npm run check: a build that fails on warnings too, and leaves _site alone.
import Eleventy from "@11ty/eleventy";
import { explain } from "../report/format.ts";

process.env.WARNINGS_ARE_ERRORS = "true";
try {
  await new Eleventy(undefined, ".cache/check").write();
} catch (error) {
  // Eleventy prints what goes wrong in a build, but not what goes wrong before one.
  const wasPrinted = Object.hasOwn(error as Error, "__errorAlreadyLogged");
  console.error(wasPrinted ? (error as Error).message : explain(error));
  process.exitCode = 1;
}
