// A worker cannot start from TypeScript, so this loads worker.ts through tsx.
import { workerData as job } from "node:worker_threads";

function send(message) {
  job.port.postMessage(message);
  Atomics.add(job.sent, 0, 1);
  Atomics.notify(job.sent, 0);
}

try {
  const { register } = await import("tsx/esm/api");
  const { run } = await register({ namespace: "worker" }).import("./worker.ts", import.meta.url);
  await run(job, send);
} catch {
  // The main thread highlights what is left, and meets the same error where it can name the post.
}
send(undefined);
