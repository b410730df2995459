// Sends updates to the page in batches, so that a loop which logs cannot flood it.
import { type ConsoleLine, MAX_CONSOLE_LINES, type Update } from "../example.ts";

const update: Update = { lines: [] };
// These are read now, since an example may declare global variables with the same names.
const { parent, setTimeout } = window;
let isScheduled = false;

function schedule(): void {
  if (isScheduled) return;
  isScheduled = true;
  setTimeout(() => {
    parent.postMessage(update, "*");
    update.lines = [];
    isScheduled = false;
  });
}

export function sendLine(line: ConsoleLine): void {
  update.lines.push(line);
  if (update.lines.length > MAX_CONSOLE_LINES) update.lines.shift();
  schedule();
}

export function sendHeight(height: number): void {
  update.height = height;
  schedule();
}
