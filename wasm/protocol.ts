// What passes between a worker and its owner, which is the page or the npm package.

export type FileContent = Uint8Array | string;

/** An address or the content. Either is cheap to post to a worker. */
export type Asset = string | Blob;

/** A worker's first message: the WebAssembly of the core and of HiGHS. */
export interface Binaries {
  engine: Asset;
  /** If given, the worker starts with this, and loads `engine` only for a job that this lacks. */
  smallEngine?: Asset;
  solver: Asset;
  /** The page leaves the script of HiGHS out of its worker, to start sooner. */
  solverScript?: Asset;
}

export interface ToWorker {
  /** The files that changed since this worker's last job; null for one that is gone. */
  files: [name: string, content: FileContent | null][];
  /** The request of the job `limits`. */
  limits: string;
  job: string;
  request: string;
}

export type FromWorker =
  | { type: "progress"; json: string }
  | { type: "reply"; ok: boolean; json: string }
  | { type: "broken"; kind: "memory" | "internal"; detail: string };

export interface Diagnostic {
  severity: "error" | "warning" | "note";
  message: string;
  hint: string;
  line: number;
  column: number;
  length: number;
}

export interface Failure {
  kind: "input" | "memory" | "internal";
  message: string;
  diagnostics?: Diagnostic[];
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** WebAssembly is read this way too, since compiling it from a stream needs the server to know its type. */
export async function readAsset(asset: Asset): Promise<Uint8Array<ArrayBuffer>> {
  const response = typeof asset === "string" ? await fetch(asset) : new Response(asset);
  if (!response.ok) {
    throw new Error(`${asset} could not be loaded (HTTP status ${response.status}).`);
  }
  return new Uint8Array(await response.arrayBuffer());
}
