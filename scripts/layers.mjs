// Usage: node scripts/layers.mjs FILE...   (from the checkout's root)
// Checks that includes and imports run one way, and that no folder is crowded.

import fs from "node:fs";
import path from "node:path";
import process from "node:process";
import { barredImports, circles } from "./layers/rules.mjs";
import { crowdedFolders } from "./layers/sizes.mjs";

/** A folder may include its own headers, and those of the rows above its own. */
const layers = [
  ["core/logic", "core/stats"],
  ["core/data", "core/lessons"],
  ["core/lohmm", "core/prism", "core/lpad"],
  ["core/sagem", "core/learn"],
  ["core/classify"],
  ["core/jobs"],
  ["api", "cli", "wasm", "ui"],
];

/** The page draws results and runs no inference. */
const forUi = ["ui", "core/jobs", "core/logic", "core/data", "core/lessons"];

/** The core opens no file, prints nothing, and knows no platform. */
const notForCore = /^(fstream|iostream|filesystem|cstdio|emscripten|imgui)\b/;

/** @param {string} file */
const folderOf = (file) => file.split("/").slice(0, file.startsWith("core/") ? 2 : 1).join("/");

/** @param {string} folder */
const rowOf = (folder) => layers.findIndex((row) => row.includes(folder));

/**
 * @param {string} file
 * @param {string} header As it is written in quotes.
 */
function mayInclude(file, header) {
  const own = folderOf(file);
  const places = [path.dirname(file), own, "core", "."].map((root) => path.join(root, header));
  const other = folderOf(places.find((place) => fs.existsSync(place)) ?? file);
  return own === "ui" ? forUi.includes(other) : own === other || (rowOf(other) >= 0 && rowOf(other) < rowOf(own));
}

/** @param {string} message */
function fail(message) {
  console.error(message);
  process.exitCode = 1;
}

/** @param {string} file */
const isSource = (file) => !/^(tests|examples)\//.test(file);

/** @param {string} file */
const isScript = (file) => /\.(ts|[cm]?js)$/.test(file);

const files = process.argv.slice(2);
const sources = files.filter(isSource);

for (const file of sources.filter((name) => !isScript(name))) {
  if (rowOf(folderOf(file)) < 0) {
    fail(`${file}: error: scripts/layers.mjs gives ${folderOf(file)} no layer`);
    continue;
  }
  for (const [index, line] of fs.readFileSync(file, "utf8").split("\n").entries()) {
    const [, opener, header = ""] = /^\s*#\s*include\s*(["<])([^">]+)/.exec(line) ?? [];
    const isBarred = opener === '"' ? !mayInclude(file, header) : file.startsWith("core/") && notForCore.test(header);
    if (isBarred) {
      fail(`${file}:${index + 1}: error: ${folderOf(file)} may not include ${header}`);
    }
  }
}

if (files.some(isScript)) {
  // Loaded only here, so that checking C++ needs no node_modules.
  const { readImports } = await import("./layers/imports.mjs");
  const imports = readImports(files.filter(isScript));
  barredImports(imports.filter(({ file }) => isSource(file))).forEach(fail);
  circles(imports).forEach(fail);
}

crowdedFolders(sources).forEach(fail);
