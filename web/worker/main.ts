// The page's worker.
import createSmallEngine from "lohmm-small-engine";
import { readAsset } from "../../wasm/protocol";
import { serve } from "../../wasm/worker/serve";

/** From highs.ts. */
declare const loadHighs: typeof import("highs").default;

const handle = serve({
  read: readAsset,
  send: (message) => postMessage(message),
  namesControls: true,
  createSmallEngine,
  loadHighs(options, { solverScript = "" }) {
    importScripts(typeof solverScript === "string" ? solverScript : URL.createObjectURL(solverScript));
    return loadHighs(options);
  },
});
onmessage = ({ data }) => handle(data);
