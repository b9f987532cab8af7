export interface WasmOptions {
  instantiateWasm(imports: WebAssembly.Imports, done: (instance: WebAssembly.Instance) => void): object;
}

/** Starts a module of Emscripten's from these bytes. Not every release heeds `wasmBinary`, but all have this hook. */
export function startWasm<T>(create: (options: WasmOptions) => Promise<T>, bytes: BufferSource): Promise<T> {
  return new Promise((resolve, reject) => {
    const instantiateWasm: WasmOptions["instantiateWasm"] = (imports, done) => {
      WebAssembly.instantiate(bytes, imports)
        .then(({ instance }) => done(instance))
        .catch(reject);
      return {};
    };
    create({ instantiateWasm }).then(resolve, reject);
  });
}
