import { type Files, type Job, Lane } from "../../wasm/lane";
import { pageWorker } from "./page-worker";
import { Pool } from "./pool";
import { EMPTY_WORK, NO_FILES, type Work } from "./work";

export type LaneName = "quick" | "long" | "staged" | "pool";

/** The parts of the work that jobs read as files. */
export type OpenFiles = Pick<Work, "data" | "test" | "classifier" | "programFiles">;

/** Runs jobs on the workers, each with the files that are open when it is asked for. */
export class Engine {
  /** Set by the Keeper, which owns these files. */
  openFiles: () => OpenFiles = () => EMPTY_WORK;
  /** The editor's model, and what the views have made. */
  readonly texts = new Map<string, string>();
  /** The data in the import preview. */
  staged: Files | undefined;
  /** The JSON of the core's Limits. */
  limits = "{}";

  private readonly lanes = {
    quick: new Lane(pageWorker("quick"), 2000),
    long: new Lane(pageWorker("long"), 0),
    pool: new Pool(),
  };

  /** The names of the files that hold the open data. */
  get dataNames(): string[] {
    return [...this.openFiles().data.files.keys()];
  }

  /** Those that a program may read. Any other file of the same name hides one. */
  get programFiles(): Files {
    return this.openFiles().programFiles;
  }

  /** A new map each time, so that a queued job keeps the files that it was asked about. */
  private filesWith(data: Files | undefined, programFiles: Files): Files {
    const open = this.openFiles();
    return new Map([...programFiles, ...this.texts, ...open.test, ...open.classifier, ...(data ?? open.data.files)]);
  }

  /** Queues a job on the files as they are now, and returns a function that cancels it. */
  submit(lane: LaneName, job: Omit<Job, "files" | "limits">): () => void {
    const files = lane === "staged" ? this.filesWith(this.staged, NO_FILES) : this.filesWith(undefined, this.programFiles);
    const queue = this.lanes[lane === "staged" ? "quick" : lane];
    return queue.submit({ ...job, files, limits: this.limits });
  }

  /** Runs a quick job, with any `data` in place of the open data. Resolves to the result's JSON. */
  ask(name: string, request: object, data?: Files, limits = this.limits): Promise<string> {
    return new Promise((resolve, reject) => {
      this.lanes.quick.submit({
        name,
        request: JSON.stringify(request),
        files: this.filesWith(data, this.programFiles),
        limits,
        onReply: (ok, json) => (ok ? resolve(json) : reject(new Error(JSON.parse(json).message))),
      });
    });
  }
}
