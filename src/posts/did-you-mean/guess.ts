import { closest, distance } from "fastest-levenshtein";
import { live } from "../../../assets/js/live.ts";

const COMMANDS = ["highlight", "focus", "add", "remove", "collapse"];

live("guess", (typed) => {
  const guess = closest(typed, COMMANDS);
  const edits = distance(typed, guess);
  return edits ? `Did you mean "${guess}"? Edits: ${edits}` : "Correct.";
});
