import { fileURLToPath } from "node:url";
import { Worker } from "node:worker_threads";
import { type Binaries, messageOf } from "../wasm/protocol";
import type { Run } from "./run.js";
import { runnerOn } from "./runner";

export * from "./api.js";
export type { Jobs, Run, RunOptions } from "./run.js";

const beside = (name: string) => fileURLToPath(new URL(name, import.meta.url));

/** Runs a job off the caller's thread. It rejects with a LohmmError. */
export const run: Run = runnerOn((receive) => {
  // Some of the caller's flags, such as --input-type, would keep the worker from starting.
  const worker = new Worker(beside("node-worker.cjs"), { execArgv: [] });
  worker.on("message", receive);
  worker.on("error", (error) => receive({ type: "broken", kind: "internal", detail: messageOf(error) }));
  worker.on("exit", (code) => receive({ type: "broken", kind: "internal", detail: `It ended with the status ${code}.` }));
  worker.unref();
  worker.postMessage({ engine: beside("lohmm-engine.wasm"), solver: beside("highs.wasm") } satisfies Binaries);
  return { post: (message) => worker.postMessage(message), terminate: () => void worker.terminate() };
});
