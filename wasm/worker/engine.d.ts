// What Emscripten makes of wasm/engine.cpp. wasm/tools/bundle.mjs says where it is.
declare module "lohmm-engine" {
  export interface Workspace {
    putFile(name: string, bytes: Uint8Array): boolean;
    removeFile(name: string): void;
    run(job: string, request: string, report: (json: string) => void): { ok: boolean; json: string };
  }
  export interface Engine {
    Workspace: new () => Workspace;
    nameControls(on: boolean): void;
    setSolver(solver: import("./solver").Solver): void;
  }
  export default function createEngine(options: import("../start").WasmOptions): Promise<Engine>;
}
