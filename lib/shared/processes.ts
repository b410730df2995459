/** Whether a process with this id is running, and is not this one. */
export function isOtherProcess(id: number): boolean {
  const isOtherId = id > 0 && id !== process.pid;
  if (!isOtherId) return false;
  try {
    // Signal 0 does nothing to a process, but throws if there is none.
    process.kill(id, 0);
    return true;
  } catch {
    return false;
  }
}
