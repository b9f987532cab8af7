import { startWorker } from "../core/assets";
import type { Page } from "../core/page";
import type { LayoutReply, LayoutRequest } from "./protocol";

/** See ui/platform/layout.h. */
export interface LayoutHost {
  startLayout(id: number, dot: string, aspect: number): void;
  cancelLayout(id: number): void;
  /** A LayoutReply as JSON, once; "" until there is one. */
  takeLayout(id: number): string;
}

const PATIENCE_SECONDS = 30;

/** Graphviz cannot be interrupted, so each layout under way has a worker that can be ended. */
export function connectLayout({ surface }: Page): LayoutHost {
  const running = new Map<number, { worker: Worker; timer: number }>();
  const replies = new Map<number, LayoutReply>();
  let spare: Worker | undefined;

  function release(id: number, reusable: boolean): void {
    const run = running.get(id);
    running.delete(id);
    clearTimeout(run?.timer);
    if (reusable && !spare) {
      spare = run?.worker;
    } else {
      run?.worker.terminate();
    }
  }

  function finish(id: number, reply: LayoutReply): void {
    if (running.has(id)) {
      release(id, !reply.error);
      replies.set(id, reply);
      surface.wake();
    }
  }

  return {
    startLayout(id, dot, aspect) {
      const worker = spare ?? startWorker("layout.js", "layout");
      spare = undefined;
      const giveUp = () => finish(id, { error: `Graphviz took over ${PATIENCE_SECONDS} seconds.` });
      running.set(id, { worker, timer: setTimeout(giveUp, PATIENCE_SECONDS * 1000) });
      worker.onmessage = ({ data }: MessageEvent<LayoutReply>) => finish(id, data);
      worker.onerror = (event) => {
        event.preventDefault();
        finish(id, { error: event.message || "Graphviz could not be loaded." });
      };
      worker.postMessage({ dot, aspect } satisfies LayoutRequest);
    },
    cancelLayout(id) {
      release(id, false);
      replies.delete(id);
    },
    takeLayout(id) {
      const reply = replies.get(id);
      replies.delete(id);
      return reply ? JSON.stringify(reply) : "";
    },
  };
}
