import loadHighs from "highs";
import { readFile } from "node:fs/promises";
import { parentPort } from "node:worker_threads";
import { serve } from "../../wasm/worker/serve";

const handle = serve({
  read: async (path) => new Uint8Array(await readFile(String(path))),
  send: (message) => parentPort?.postMessage(message),
  loadHighs,
});
parentPort?.on("message", handle);
