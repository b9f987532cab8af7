import type { StartWorker } from "./lane";
import type { Binaries, FromWorker } from "./protocol";

/** Fits a browser's worker to a lane. Its script must pass its messages to `serve` of worker/serve.ts. */
export function browserWorker(create: () => Worker, binaries: Binaries): StartWorker {
  return (receive) => {
    const worker = create();
    worker.onmessage = ({ data }: MessageEvent<FromWorker>) => receive(data);
    worker.onerror = (event) => {
      event.preventDefault();
      receive({ type: "broken", kind: "internal", detail: event.message || "Its code could not be loaded." });
    };
    worker.postMessage(binaries);
    return { post: (message) => worker.postMessage(message), terminate: () => worker.terminate() };
  };
}
