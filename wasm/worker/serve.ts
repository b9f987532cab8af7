// The inside of a worker, for the page and for the npm package: one job at a time in the core.
import type { Highs, InitOptions } from "highs";
import createEngine, { type Workspace } from "lohmm-engine";
import { type Asset, type Binaries, type Failure, type FromWorker, messageOf, type ToWorker } from "../protocol";
import { startWasm } from "../start";
import { needsSolver, solverOf } from "./solver";

type Send = (message: FromWorker) => void;

/** What differs between the page, Node and other people's pages. */
export interface Surroundings {
  send: Send;
  /** Diagnostics then name the page's controls, and not the flags of the command line. */
  namesControls?: boolean;
  read(asset: Asset): Promise<BufferSource>;
  loadHighs(options: InitOptions, binaries: Binaries): Promise<Highs>;
}

function perform(workspace: Workspace, { files, limits, job, request }: ToWorker, send: Send): FromWorker {
  for (const [name, content] of files) {
    const bytes = typeof content === "string" ? new TextEncoder().encode(content) : content;
    if (bytes === null) {
      workspace.removeFile(name);
    } else if (!workspace.putFile(name, bytes)) {
      return { type: "broken", kind: "memory", detail: `There is no room for ${name}.` };
    }
  }
  const limited = workspace.run("limits", limits, () => undefined);
  const { ok, json } = limited.ok ? workspace.run(job, request, (json) => send({ type: "progress", json })) : limited;
  if (!ok) {
    const { kind, message } = JSON.parse(json) as Failure;
    // After anything but bad input the heap may be full or damaged, and it never shrinks.
    if (kind !== "input") {
      return { type: "broken", kind, detail: message };
    }
  }
  return { type: "reply", ok, json };
}

async function start(binaries: Binaries, { send, namesControls = false, read, loadHighs }: Surroundings) {
  const engine = await startWasm(createEngine, await read(binaries.engine));
  engine.nameControls(namesControls);
  const workspace = new engine.Workspace();
  let hasSolver = false;
  return async (task: ToWorker) => {
    if (!hasSolver && needsSolver(task.job, task.request)) {
      try {
        const highs = await startWasm((options) => loadHighs(options as InitOptions, binaries), await read(binaries.solver));
        engine.setSolver(solverOf(highs));
        hasSolver = true;
      } catch {
        // Offline, say. The core then keeps its greedy choice and says so, and the next job tries again.
      }
    }
    return perform(workspace, task, send);
  };
}

/** Returns the handler of a worker's messages, of which the first is the Binaries. */
export function serve(surroundings: Surroundings): (message: Binaries | ToWorker) => Promise<void> {
  const { send } = surroundings;
  let ready: ReturnType<typeof start> | undefined;
  return async (message) => {
    try {
      if ("engine" in message) {
        ready = start(message, surroundings);
        await ready;
      } else if (ready) {
        send(await (await ready)(message));
      }
    } catch (error) {
      send({ type: "broken", kind: "internal", detail: messageOf(error) });
    }
  };
}
