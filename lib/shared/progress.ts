// Says what a build is busy with once that takes a while, in a terminal and in a host's log.

const INTERVAL_MILLISECONDS = 3000;

/** Gives a function to pass each piece of the work through. */
export function progress(label: string): <Value>(work: Promise<Value>) => Promise<Value> {
  let started = 0;
  let done = 0;
  let timer: NodeJS.Timeout | undefined;

  function show(): void {
    if (done === started) {
      clearInterval(timer);
      timer = undefined;
      started = 0;
      done = 0;
      return;
    }
    const text = started > 1 ? `${label}: ${done} of ${started}…` : `${label}…`;
    process.stderr.write(process.stderr.isTTY ? `\r\x1b[K${text}` : `${text}\n`);
  }

  return (work) => {
    started++;
    timer ??= setInterval(show, INTERVAL_MILLISECONDS).unref();
    return work.finally(() => done++);
  };
}
