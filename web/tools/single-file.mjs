// Packs build/site into build/packages/lohmm.html, which web/core/assets.ts unpacks.
import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";

process.chdir(fileURLToPath(new URL("../../build", import.meta.url)));
const SCRIPTS = ["lohmm-ui.js", "app.js"];
/** The About box has the text of licences.txt, and the workers start with the whole engine. */
const NOT_PACKED = [...SCRIPTS, "index.html", "style.css", "icon.svg", "licences.txt", "lohmm-small-engine.wasm"];

/** @param {string} name */
const read = (name) => readFileSync(`site/${name}`);

function packedFiles() {
  const names = readdirSync("site", { recursive: true, encoding: "utf8" })
    .filter((name) => !NOT_PACKED.includes(name) && statSync(`site/${name}`).isFile())
    .sort();
  const contents = names.map(read);
  const sizes = names.map((name, index) => [name, contents[index]?.length]);
  return JSON.stringify({ sizes, gzip: gzipSync(Buffer.concat(contents), { level: 9 }).toString("base64") });
}

// Either of these would change where HTML takes a script to end. In a string or a pattern the escape means the same.
const scripts = SCRIPTS.map((name) => String(read(name)).replace(/<(?=\/script|!--)/gi, "\\x3C"));
const hashes = scripts.map((script) => `'sha256-${createHash("sha256").update(script).digest("base64")}'`);
const policy =
  `default-src 'none'; script-src ${hashes.join(" ")} 'wasm-unsafe-eval' blob:; worker-src blob:; ` +
  "style-src 'unsafe-inline'; img-src blob: data:; font-src data:; base-uri 'none'; form-action 'none'";
const ending = [
  `<script id="packed" type="application/json">${packedFiles()}</script>`,
  ...scripts.map((script) => `<script>${script}</script>`),
  "</body>",
];

/** @type {[RegExp, string][]} */
const edits = [
  [/default-src[^"]*/, policy],
  [/ *<script defer .*\n/g, ""],
  [/icon\.svg/, `data:image/svg+xml;base64,${read("icon.svg").toString("base64")}`],
  [/<link rel="stylesheet".*/, `<style>${read("style.css")}</style>`],
  [/<\/body>/, ending.join("\n")],
];
let html = String(read("index.html"));
for (const [pattern, text] of edits) {
  if (html.search(pattern) < 0) {
    throw new Error(`index.html no longer has ${pattern}.`);
  }
  html = html.replace(pattern, () => text);
}
mkdirSync("packages", { recursive: true });
writeFileSync("packages/lohmm.html", html);
