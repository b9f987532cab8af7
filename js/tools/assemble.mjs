import { cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import ts from "typescript";
import { bundle, COMPILED } from "../../wasm/tools/bundle.mjs";
import { engineParts, noticesText, version } from "../../wasm/tools/licences.mjs";

/**
 * Fills a folder with the files of the npm package. It runs in the root of the checkout, once the engine is built.
 * @param {string} folder
 */
export async function assemblePackage(folder) {
  rmSync(folder, { recursive: true, force: true });

  // The entries stay readable, and find their files by their own address.
  const entry = /** @type {const} */ ({ format: "esm", minify: false, define: {}, outdir: folder });
  await Promise.all([
    bundle({ ...entry, entryPoints: ["js/node.ts"], platform: "node" }),
    bundle({ ...entry, entryPoints: ["js/browser.ts"] }),
    bundle({ entryPoints: ["js/worker/node.ts"], platform: "node", outfile: `${folder}/node-worker.cjs` }),
    bundle({ entryPoints: ["js/worker/browser.ts"], outfile: `${folder}/browser-worker.js` }),
  ]);
  for (const [source, name] of Object.entries({ node: "index", api: "api", jobs: "jobs", run: "run" })) {
    const { outputText } = ts.transpileDeclaration(readFileSync(`js/${source}.ts`, "utf8"), {});
    writeFileSync(`${folder}/${name}.d.ts`, outputText);
  }
  cpSync(`${COMPILED}/lohmm-engine.wasm`, `${folder}/lohmm-engine.wasm`);
  cpSync("node_modules/highs/build/highs.wasm", `${folder}/highs.wasm`);
  cpSync("LICENSE", `${folder}/LICENSE`);
  // The other pages of the manual do not come along.
  writeFileSync(`${folder}/README.md`, readFileSync("docs/javascript.md", "utf8").replace(/\[([^\]]+)\]\([\w-]+\.md[^)]*\)/g, "$1"));
  writeFileSync(`${folder}/THIRD-PARTY.txt`, noticesText(engineParts()));
  const manifest = JSON.parse(readFileSync("js/package.json", "utf8"));
  writeFileSync(`${folder}/package.json`, `${JSON.stringify({ ...manifest, version: version() }, undefined, 2)}\n`);
}
