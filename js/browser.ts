import { browserWorker } from "../wasm/browser-worker";
import type { Run } from "./run.js";
import { runnerOn } from "./runner";

export * from "./api.js";
export type { Jobs, Run, RunOptions } from "./run.js";

// Bundlers find the three files by just these forms.
export const run: Run = runnerOn(
  browserWorker(() => new Worker(new URL("./browser-worker.js", import.meta.url), { name: "lohmm" }), {
    engine: new URL("./lohmm-engine.wasm", import.meta.url).href,
    solver: new URL("./highs.wasm", import.meta.url).href,
  }),
);
