// The page's worker.
import { readAsset } from "../../wasm/protocol";
import { serve } from "../../wasm/worker/serve";
import { withPageHints } from "./hints";

/** From highs.ts. */
declare const loadHighs: typeof import("highs").default;

const handle = serve({
  read: readAsset,
  send(message) {
    postMessage(message.type === "reply" ? { ...message, json: withPageHints(message.ok, message.json) } : message);
  },
  loadHighs(options, { solverScript = "" }) {
    importScripts(typeof solverScript === "string" ? solverScript : URL.createObjectURL(solverScript));
    return loadHighs(options);
  },
});
onmessage = ({ data }) => handle(data);
