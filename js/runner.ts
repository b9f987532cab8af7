import { type Job, Lane, type StartWorker } from "../wasm/lane";
import type { FileContent } from "../wasm/protocol";
import { type Diagnostic, LohmmError } from "./api.js";
import { Best } from "./best";
import { DEFAULT_LIMITS, JOB_NAMES } from "./jobs.js";
import type { Run, RunOptions } from "./run.js";

/** An idle worker is ended after this long, which frees all its memory. */
const IDLE_MS = 5000;

/** Bytes are copied, since the caller may change them while the job waits. */
function contentOf(name: string, content: unknown): FileContent {
  if (typeof content === "string") {
    return content;
  }
  if (ArrayBuffer.isView(content)) {
    return new Uint8Array(content.buffer, content.byteOffset, content.byteLength).slice();
  }
  if (content instanceof ArrayBuffer) {
    return new Uint8Array(content.slice(0));
  }
  throw new LohmmError("input", `the file '${name}' must be a string, a Uint8Array or an ArrayBuffer`);
}

function jobOf(name: string, request: object, { files = {}, limits = {} }: RunOptions): Omit<Job, "onReply"> {
  if (!JOB_NAMES.includes(name)) {
    throw new LohmmError("input", `there is no job named '${name}'; the jobs are ${JOB_NAMES.join(", ")}`);
  }
  // A worker keeps its limits, so each job states them all.
  const given = Object.entries(limits).filter(([, value]) => value !== undefined && value !== null);
  return {
    name,
    request: JSON.stringify(request ?? {}),
    files: new Map(Object.entries(files).map(([file, content]) => [file, contentOf(file, content)])),
    limits: JSON.stringify({ ...DEFAULT_LIMITS, ...Object.fromEntries(given) }),
  };
}

function errorOf(json: string): LohmmError {
  const failure = JSON.parse(json) as { kind: LohmmError["kind"]; message: string; diagnostics?: Diagnostic[] };
  return new LohmmError(failure.kind, failure.message, failure);
}

function submit(lane: Lane, job: Omit<Job, "onReply">, { signal, onProgress }: RunOptions): Promise<unknown> {
  const best = new Best();
  let abort: () => void;
  const outcome = new Promise((resolve, reject) => {
    const fail = (error: unknown) => {
      cancel();
      reject(error);
    };
    const cancel = lane.submit({
      ...job,
      onProgress(json) {
        const progress = JSON.parse(json) as object;
        best.follow(progress);
        try {
          onProgress?.(progress);
        } catch (error) {
          fail(error);
        }
      },
      onReply: (ok, json) => (ok ? resolve(JSON.parse(json)) : reject(errorOf(json))),
    });
    abort = () => fail(cancelled(job.name, signal, best.text));
    signal?.addEventListener("abort", abort);
  });
  return outcome.finally(() => signal?.removeEventListener("abort", abort));
}

function cancelled(job: string, signal?: AbortSignal, best?: string): LohmmError {
  return new LohmmError("cancelled", `${job} was cancelled`, { best, cause: signal?.reason });
}

/** Runs jobs in turn on one worker, which exists only while it is in use. */
export function runnerOn(start: StartWorker): Run {
  let lane: Lane | undefined;
  let open = 0;
  let timer: ReturnType<typeof setTimeout> | undefined;
  const close = () => {
    lane?.close();
    lane = undefined;
  };
  const run = async (name: string, request: object, options: RunOptions = {}) => {
    const job = jobOf(name, request, options);
    if (options.signal?.aborted) {
      throw cancelled(name, options.signal);
    }
    lane ??= new Lane(start, 0);
    clearTimeout(timer);
    // The worker never keeps Node running. This timer does, for as long as there is a job.
    timer = setInterval(() => undefined, IDLE_MS);
    open++;
    try {
      return await submit(lane, job, options);
    } finally {
      if (--open === 0) {
        clearInterval(timer);
        timer = setTimeout(close, IDLE_MS);
        timer.unref?.();
      }
    }
  };
  return run as Run;
}
