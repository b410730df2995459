export const MAX_LINE_LENGTH = 5_000;
export const MAX_LINES = 20_000;
/** Far above what real code needs on a busy machine, since a block that runs over looks different. */
export const MAX_SECONDS = 20;

export class TooSlow extends Error {}

export interface Stopwatch {
  /** The milliseconds that remain for this block. Throws `TooSlow` when there are none. */
  left(): number;
}

export function startStopwatch(seconds: number): Stopwatch {
  const deadline = performance.now() + seconds * 1000;
  return {
    left() {
      const left = Math.ceil(deadline - performance.now());
      if (left <= 0) throw new TooSlow();
      return left;
    },
  };
}
