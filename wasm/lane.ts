import type { Failure, FileContent, FromWorker, ToWorker } from "./protocol";

export type Files = ReadonlyMap<string, FileContent>;

/** What a lane needs of a worker, be it a browser's or Node's. */
export interface JobWorker {
  post(message: ToWorker): void;
  terminate(): void;
}

export type StartWorker = (receive: (message: FromWorker) => void) => JobWorker;

export interface Job {
  name: string;
  request: string;
  /** The files as they were when the job was asked for. */
  files: Files;
  limits: string;
  onProgress?(json: string): void;
  /** Gets the result, or else a Failure. It is not called after the job is cancelled. */
  onReply(ok: boolean, json: string): void;
}

/** A queue of jobs with one worker, which is replaced whenever it dies or has to be stopped. */
export class Lane {
  private worker: JobWorker | undefined;
  /** The files that the worker holds. */
  private sent: Files = new Map();
  private queue: Job[] = [];
  private current: Job | undefined;
  private killTimer: ReturnType<typeof setTimeout> | undefined;

  /**
   * @param graceMs How long a cancelled job may go on before its worker is ended. A new worker
   *   must parse the data again, so it can pay to wait.
   */
  constructor(
    private readonly start: StartWorker,
    private readonly graceMs: number,
  ) {
    this.spawn();
  }

  /** Queues the job, and returns a function that cancels it. */
  submit(job: Job): () => void {
    this.queue.push(job);
    this.startNext();
    return () => this.cancel(job);
  }

  /** Ends the worker and drops all jobs. */
  close(): void {
    clearTimeout(this.killTimer);
    this.killTimer = undefined;
    this.worker?.terminate();
    this.worker = undefined;
    this.queue = [];
    this.current = undefined;
  }

  private cancel(job: Job): void {
    this.queue = this.queue.filter((queued) => queued !== job);
    if (this.current === job && this.killTimer === undefined) {
      this.killTimer = setTimeout(() => {
        this.worker?.terminate();
        this.spawn();
        this.finish(false, "");
      }, this.graceMs);
    }
  }

  private spawn(): JobWorker {
    const worker = this.start((message) => this.receive(worker, message));
    this.worker = worker;
    this.sent = new Map();
    return worker;
  }

  private startNext(): void {
    const job = this.current ? undefined : this.queue.shift();
    if (!job) {
      return;
    }
    const worker = this.worker ?? this.spawn();
    const files: ToWorker["files"] = [];
    for (const name of new Set([...this.sent.keys(), ...job.files.keys()])) {
      if (this.sent.get(name) !== job.files.get(name)) {
        files.push([name, job.files.get(name) ?? null]);
      }
    }
    this.current = job;
    this.sent = job.files;
    try {
      const { name, request, limits } = job;
      worker.post({ files, limits, job: name, request });
    } catch {
      const detail = "The files could not be copied to it.";
      queueMicrotask(() => this.receive(worker, { type: "broken", kind: "memory", detail }));
    }
  }

  private receive(worker: JobWorker, message: FromWorker): void {
    if (worker !== this.worker) {
      return;
    }
    if (message.type === "reply") {
      this.finish(message.ok, message.json);
    } else if (message.type === "broken") {
      // The next job starts the new worker, so one that cannot load is not started over and over.
      worker.terminate();
      this.worker = undefined;
      this.finish(false, JSON.stringify(explain(message.kind, message.detail)));
    } else if (this.killTimer === undefined) {
      this.current?.onProgress?.(message.json);
    }
  }

  private finish(ok: boolean, json: string): void {
    const wanted = this.killTimer === undefined ? this.current : undefined;
    clearTimeout(this.killTimer);
    this.killTimer = undefined;
    this.current = undefined;
    this.startNext();
    wanted?.onReply(ok, json);
  }
}

function explain(kind: "memory" | "internal", detail: string): Failure {
  const event = kind === "memory" ? "ran out of memory" : "failed";
  return {
    kind,
    message: `The worker ${event} and was replaced. Your model and data are kept.\n${detail}`,
  };
}
