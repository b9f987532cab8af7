import { build } from "esbuild";
import { existsSync } from "node:fs";

export const COMPILED = "build/wasm/site";
/** Each has a script, which is bundled into the workers that import it by this name. */
export const ENGINES = ["lohmm-engine", "lohmm-small-engine"];

/** The loaders of the core and of HiGHS have branches for Node, which a browser's bundler must not see. */
const withoutNode = {
  name: "without-node",
  /** @param {import("esbuild").PluginBuild} plugin */
  setup(plugin) {
    plugin.onResolve({ filter: /^(node:.*|fs|path|crypto)$/ }, ({ path }) => ({ path, namespace: "absent" }));
    plugin.onLoad({ filter: /./, namespace: "absent" }, () => ({ contents: "module.exports = {};" }));
  },
};

/**
 * Runs esbuild as the site and the npm package need it, from the root of the checkout.
 * @param {import("esbuild").BuildOptions} options
 */
export function bundle(options) {
  if (!existsSync(`${COMPILED}/lohmm-engine.js`)) {
    throw new Error(`${COMPILED}/lohmm-engine.js is missing. Build it with ./run build.`);
  }
  return build({
    bundle: true,
    minify: true,
    target: "es2022",
    alias: Object.fromEntries(ENGINES.map((name) => [name, `./${COMPILED}/${name}.js`])),
    // HiGHS's loader looks for its own address, though it is handed its WebAssembly.
    define: { "import.meta.url": options.platform === "node" ? "__filename" : "location.href" },
    plugins: options.platform === "node" ? [] : [withoutNode],
    logLevel: "warning",
    ...options,
    metafile: true,
  });
}
