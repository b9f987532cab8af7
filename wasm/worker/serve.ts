// The inside of a worker, for the page and for the npm package: one job at a time in the core.
import type { Highs, InitOptions } from "highs";
import createEngine, { type WholeEngine, type Workspace } from "lohmm-engine";
import type { SmallEngine } from "lohmm-small-engine";
import { type Asset, type Binaries, type Failure, type FromWorker, messageOf, type ToWorker } from "../protocol";
import { startWasm, type WasmOptions } from "../start";
import { needsSolver, solverOf } from "./solver";

type Send = (message: FromWorker) => void;

/** What differs between the page, Node and other people's pages. */
export interface Surroundings {
  send: Send;
  /** Diagnostics then name the page's controls, and not the flags of the command line. */
  namesControls?: boolean;
  read(asset: Asset): Promise<BufferSource>;
  loadHighs(options: InitOptions, binaries: Binaries): Promise<Highs>;
  /** The script that goes with `Binaries.smallEngine`. */
  createSmallEngine?(options: WasmOptions): Promise<SmallEngine>;
}

function run(workspace: Workspace, { limits, job, request }: ToWorker, send: Send): FromWorker {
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

/** The job fails, but the worker stays: it can still run the small engine's jobs, with or without a network. */
function notLoaded(error: unknown): FromWorker {
  const advice = "Check the connection and try again. Your model and data are kept.";
  const message = `The part of lohmm that does this could not be loaded. ${advice}\n${messageOf(error)}`;
  return { type: "reply", ok: false, json: JSON.stringify({ kind: "internal", message } satisfies Failure) };
}

/** An engine with its files. A small engine gives way to the whole one at the first job that it lacks. */
class Core {
  private workspace: Workspace;
  private readonly fileNames = new Set<string>();
  private hasSolver = false;

  constructor(
    private engine: SmallEngine | WholeEngine,
    private readonly binaries: Binaries,
    private readonly surroundings: Surroundings,
  ) {
    this.workspace = this.newWorkspace();
  }

  async perform(task: ToWorker): Promise<FromWorker> {
    const { engine, workspace } = this;
    let { files } = task;
    let failure: FromWorker | undefined;
    if ("hasJob" in engine && !engine.hasJob(task.job)) {
      failure = await this.loadWholeEngine();
      if (!failure) {
        const kept = [...this.fileNames].map((name) => [name, engine.viewFile(workspace, name)] as const);
        files = [...new Map([...kept, ...files])];
      }
    }
    if (needsSolver(task.job, task.request)) {
      await this.loadSolver();
    }
    // The lane sends each file once, so they are taken even if the job cannot run.
    return this.takeFiles(files) ?? failure ?? run(this.workspace, task, this.surroundings.send);
  }

  private newWorkspace(): Workspace {
    this.engine.nameControls(this.surroundings.namesControls ?? false);
    return new this.engine.Workspace();
  }

  /** Leaves the workspace empty. If it returns a failure, nothing has changed, and the next job tries again. */
  private async loadWholeEngine(): Promise<FromWorker | undefined> {
    try {
      this.engine = await startWasm(createEngine, await this.surroundings.read(this.binaries.engine));
    } catch (error) {
      return notLoaded(error);
    }
    this.workspace = this.newWorkspace();
    return undefined;
  }

  private async loadSolver(): Promise<void> {
    const { engine, binaries, surroundings } = this;
    if (this.hasSolver || !("setSolver" in engine)) {
      return;
    }
    try {
      const bytes = await surroundings.read(binaries.solver);
      engine.setSolver(solverOf(await startWasm((options) => surroundings.loadHighs(options as InitOptions, binaries), bytes)));
      this.hasSolver = true;
    } catch {
      // Offline, say. The core then keeps its greedy choice and says so, and the next job tries again.
    }
  }

  private takeFiles(files: ToWorker["files"]): FromWorker | undefined {
    for (const [name, content] of files) {
      const bytes = typeof content === "string" ? new TextEncoder().encode(content) : content;
      if (bytes === null) {
        this.workspace.removeFile(name);
        this.fileNames.delete(name);
      } else if (this.workspace.putFile(name, bytes)) {
        this.fileNames.add(name);
      } else {
        return { type: "broken", kind: "memory", detail: `There is no room for ${name}.` };
      }
    }
    return undefined;
  }
}

async function start(binaries: Binaries, surroundings: Surroundings): Promise<Core> {
  const { read, createSmallEngine } = surroundings;
  const engine =
    createSmallEngine && binaries.smallEngine
      ? await startWasm(createSmallEngine, await read(binaries.smallEngine))
      : await startWasm(createEngine, await read(binaries.engine));
  return new Core(engine, binaries, surroundings);
}

/** Returns the handler of a worker's messages, of which the first is the Binaries. */
export function serve(surroundings: Surroundings): (message: Binaries | ToWorker) => Promise<void> {
  const { send } = surroundings;
  let ready: Promise<Core> | undefined;
  return async (message) => {
    try {
      if ("engine" in message) {
        ready = start(message, surroundings);
        await ready;
      } else if (ready) {
        send(await (await ready).perform(message));
      }
    } catch (error) {
      send({ type: "broken", kind: "internal", detail: messageOf(error) });
    }
  };
}
