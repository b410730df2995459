// How `npm run check` tells the build what it is. The command and the config are loaded separately,
// and Eleventy's configuration object is the one thing that both hold.
import type { Eleventy } from "../shared/eleventy.ts";

const QUESTION = "build.isCheck";

export function requestCheck(eleventy: Eleventy): void {
  eleventy.on(QUESTION, () => true);
}

export async function isCheckRequested(eleventy: Eleventy): Promise<boolean> {
  const answers = await eleventy.emit(QUESTION);
  return answers.includes(true);
}
