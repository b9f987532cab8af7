// The types of `run`. They are public, and stay compatible between releases.
import type { Jobs, Limits } from "./jobs.js";

export type { Jobs };

export interface RunOptions<Progress = unknown> {
  /** The files that the request names. Bytes may be gzipped data. */
  files?: Record<string, string | Uint8Array | ArrayBuffer>;
  limits?: Limits;
  /** Called about ten times a second by the long jobs. If it throws, the job ends with that error. */
  onProgress?: (progress: Progress) => void;
  /** Ends the job at once, with a LohmmError of the kind "cancelled". */
  signal?: AbortSignal;
}

export type Run = <Job extends keyof Jobs>(
  job: Job,
  request: Jobs[Job]["request"],
  options?: RunOptions<Jobs[Job]["progress"]>,
) => Promise<Jobs[Job]["result"]>;
