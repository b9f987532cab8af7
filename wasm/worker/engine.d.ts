// What Emscripten makes of the C++ in wasm/. wasm/tools/bundle.mjs says where it is.
declare module "lohmm-engine" {
  export interface Workspace {
    putFile(name: string, bytes: Uint8Array): boolean;
    removeFile(name: string): void;
    run(job: string, request: string, report: (json: string) => void): { ok: boolean; json: string };
  }
  export interface Engine {
    Workspace: new () => Workspace;
    nameControls(on: boolean): void;
  }
  export interface WholeEngine extends Engine {
    setSolver(solver: import("./solver").Solver): void;
  }
  export default function createEngine(options: import("../start").WasmOptions): Promise<WholeEngine>;
}

declare module "lohmm-small-engine" {
  import type { Engine, Workspace } from "lohmm-engine";

  export interface SmallEngine extends Engine {
    hasJob(name: string): boolean;
    /** Not a copy: it holds only until this engine takes a file or runs a job. */
    viewFile(workspace: Workspace, name: string): Uint8Array;
  }
  export default function createSmallEngine(options: import("../start").WasmOptions): Promise<SmallEngine>;
}
