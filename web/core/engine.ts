import { type Files, type Job, Lane } from "../../wasm/lane";
import type { FileContent } from "../../wasm/protocol";
import { pageWorker } from "./page-worker";
import { Pool } from "./pool";

export type LaneName = "quick" | "long" | "staged" | "pool";

/** The open files, and the workers that run jobs on them. */
export class Engine {
  /** Replaced, never changed, so that a queued job keeps the files that it was asked about. */
  files: Files = new Map();

  /** The names of the files that hold the open data. */
  dataNames: string[] = [];
  /** Those that a program may read. Any other file of the same name hides one. */
  programFiles: Files = new Map();
  /** The data in the import preview. */
  staged: Files | undefined;
  /** The JSON of the core's Limits. */
  limits = "{}";

  private readonly lanes = {
    quick: new Lane(pageWorker("quick"), 2000),
    long: new Lane(pageWorker("long"), 0),
    pool: new Pool(),
  };

  /** Takes out the files called `removed`, then adds `added`. */
  update(added: Iterable<[string, FileContent]>, removed: readonly string[] = []): void {
    const kept = [...this.files].filter(([name]) => !removed.includes(name));
    this.files = new Map([...kept, ...added]);
  }

  /** Puts `data` in place of the open data. */
  setData(data: Files): void {
    this.files = this.filesWith(data);
    this.dataNames = [...data.keys()];
  }

  private filesWith(data: Files | undefined): Files {
    const gone = new Set(data ? this.dataNames : []);
    return new Map([...[...this.files].filter(([name]) => !gone.has(name)), ...(data ?? [])]);
  }

  private withProgramFiles(files: Files): Files {
    return this.programFiles.size === 0 ? files : new Map([...this.programFiles, ...files]);
  }

  /** Queues a job on the files as they are now, and returns a function that cancels it. */
  submit(lane: LaneName, job: Omit<Job, "files" | "limits">): () => void {
    const files = lane === "staged" ? this.filesWith(this.staged) : this.withProgramFiles(this.files);
    const queue = this.lanes[lane === "staged" ? "quick" : lane];
    return queue.submit({ ...job, files, limits: this.limits });
  }

  /** Runs a quick job, with any `data` in place of the open data. Resolves to the result's JSON. */
  ask(name: string, request: object, data?: Files, limits = this.limits): Promise<string> {
    return new Promise((resolve, reject) => {
      this.lanes.quick.submit({
        name,
        request: JSON.stringify(request),
        files: this.withProgramFiles(this.filesWith(data)),
        limits,
        onReply: (ok, json) => (ok ? resolve(json) : reject(new Error(JSON.parse(json).message))),
      });
    });
  }
}
