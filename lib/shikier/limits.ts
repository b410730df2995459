export const MAX_LINE_LENGTH = 5_000;
export const MAX_LINES = 20_000;
/** Removed and added lines together. Comparing takes time in proportion to this times the length. */
export const MAX_CHANGED_LINES = 1_000;
/** Real code needs far less, even on a busy machine. A block that runs over is shown plain. */
export const MAX_SECONDS = 20;

/** Thrown when a block has used up its time. */
export class TooSlow extends Error {}

export interface Stopwatch {
  /** The milliseconds that remain for this block. Throws `TooSlow` when there are none. */
  left(): number;
  /** Throws `TooSlow` if the time is up. */
  check(): void;
}

export function startStopwatch(seconds: number): Stopwatch {
  const deadline = performance.now() + seconds * 1000;
  function left(): number {
    const milliseconds = Math.ceil(deadline - performance.now());
    if (milliseconds <= 0) throw new TooSlow();
    return milliseconds;
  }
  return { left, check: left };
}
