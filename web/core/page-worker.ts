import { browserWorker } from "../../wasm/browser-worker";
import type { StartWorker } from "../../wasm/lane";
import { locateAsset, startWorker } from "./assets";

/** Starts web/worker/main.ts under a name that the browser's debugger shows. */
export function pageWorker(name: string): StartWorker {
  const binaries = {
    engine: locateAsset("lohmm-engine.wasm"),
    solver: locateAsset("highs.wasm"),
    solverScript: locateAsset("highs.js"),
  };
  return browserWorker(() => startWorker("worker.js", name), binaries);
}
