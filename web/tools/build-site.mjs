// Assembles the static site in build/site from the WebAssembly build and the web sources.
import { cpSync, rmSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { bundle, COMPILED, ENGINES } from "../../wasm/tools/bundle.mjs";
import { noticesText, ownLicence, version } from "../../wasm/tools/licences.mjs";
import { trimFonts } from "./fonts.mjs";
import { writeLessonIndex } from "./lessons.mjs";
import { pageParts } from "./licences.mjs";

process.chdir(fileURLToPath(new URL("../..", import.meta.url)));
const site = "build/site";

rmSync(site, { recursive: true, force: true });
const { metafile } = await bundle({
  entryPoints: {
    app: "web/main.ts",
    worker: "web/worker/main.ts",
    highs: "web/worker/highs.ts",
    layout: "web/layout/worker.ts",
    style: "web/style.css",
  },
  outdir: site,
});
// The engines' scripts are inside worker.js.
cpSync(COMPILED, site, { recursive: true, filter: (path) => !ENGINES.some((name) => path.endsWith(`${name}.js`)) });
cpSync("examples", `${site}/examples`, { recursive: true, filter: (path) => path !== "examples/cpp" });
writeLessonIndex(site);
await trimFonts(`${site}/fonts`);
cpSync("index.html", `${site}/index.html`);
cpSync("web/icon.svg", `${site}/icon.svg`);
cpSync("node_modules/highs/build/highs.wasm", `${site}/highs.wasm`);

const parts = pageParts(Object.keys(metafile.inputs));
writeFileSync(`${site}/about.json`, JSON.stringify({ version: version(), licence: ownLicence(), parts }));
writeFileSync(`${site}/licences.txt`, `${ownLicence()}\n${noticesText(parts)}`);
