import { browserWorker } from "../../wasm/browser-worker";
import type { StartWorker } from "../../wasm/lane";
import { isSingleFile, locateAsset, startWorker } from "./assets";

/** Starts web/worker/main.ts under a name that the browser's debugger shows. */
export function pageWorker(name: string): StartWorker {
  const binaries = {
    engine: locateAsset("lohmm-engine.wasm"),
    // The single file has no download to save.
    ...(isSingleFile ? {} : { smallEngine: locateAsset("lohmm-small-engine.wasm") }),
    solver: locateAsset("highs.wasm"),
    solverScript: locateAsset("highs.js"),
  };
  return browserWorker(() => startWorker("worker.js", name), binaries);
}
