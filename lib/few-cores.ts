// V8 optimises hot code on threads of its own, which takes a quarter of a large build's processor time.
// With cores to spare that costs nothing. With two, it holds up Pagefind and the highlighter.
import os from "node:os";
import v8 from "node:v8";

/** Without inlining, optimising takes a third less work, and the code is nearly as quick. */
export function optimiseLessOnFewCores(): void {
  if (os.availableParallelism() <= 2) v8.setFlagsFromString("--no-turbo-inlining");
}
