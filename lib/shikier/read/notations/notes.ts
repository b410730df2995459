// Notes on lines: <1> as in AsciiDoc and Quarto, and (1)! as in Material for MkDocs.
import type { Command } from "./command.ts";

/** The ordered list that follows a block. */
export interface NoteList {
  first: number;
  last: number;
  /** An item's id is this and its number. */
  idPrefix: string;
}

/** A note is never part of a word, as in `Vec<1>` or `f(1)!`. */
export const NOTE = /(?<![\p{L}\p{N}_])(?:<\d{1,3}>|\(\d{1,3}\)!)(?![\p{L}\p{N}_=])/u;

export const noteNumber = (marker: string): number => parseInt(marker.slice(1));

export const parseNote = (marker: string): Command[] => [
  { effect: { type: "note", number: noteNumber(marker) } },
];
