// Tells whether files have changed since a bundle was made from them.
import fs from "node:fs";

/** When each file last changed. One that was saved while Rollup ran has no time, so it never matches. */
export type ChangeTimes = Map<string, number | undefined>;

/** Unlike the time of the last write, this also moves when an older file is put in its place. */
const changedAt = (file: string): number => (fs.existsSync(file) ? fs.statSync(file).ctimeMs : 0);

export function readChangeTimes(files: string[], started: number): ChangeTimes {
  const times: ChangeTimes = new Map();
  for (const file of files) {
    const time = changedAt(file);
    // `started` is in whole milliseconds, and file times are finer.
    const wasSavedSince = Math.floor(time) > started;
    times.set(file, wasSavedSince ? undefined : time);
  }
  return times;
}

export const isUnchanged = (times: ChangeTimes): boolean =>
  [...times].every(([file, time]) => changedAt(file) === time);
