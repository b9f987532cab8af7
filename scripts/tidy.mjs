// Usage: node scripts/tidy.mjs FILE...   (from the checkout's root, with the presets configured)
// Runs clang-tidy on the files that have not passed before. Most of the time goes to headers, so
// files are first checked as one, and in smaller batches only if that fails.

import { execFileSync } from "node:child_process";
import path from "node:path";
import process from "node:process";
import { flagsOf, impliedFlagsOf, presetOf } from "./cpp/commands.mjs";
import { Passes } from "./cpp/passes.mjs";
import { groupedBy, textOf, withHeaders } from "./cpp/sources.mjs";
import { objectionsOf, report, scratchFile } from "./cpp/tools.mjs";

/** @typedef {(file: string) => string} Rule */

/**
 * Which files are joined: those for which a rule gives the same name. Each rule is tried on the
 * batches that failed under the one before. The build's own rule is in cmake/ByFolder.cmake.
 * @type {[Rule, ...Rule[]]}
 */
const joiningRules = [
  // All of tests/, and otherwise a folder such as core/lohmm with all that is under it.
  (file) => path.dirname(file).split("/", file.startsWith("tests/") ? 1 : 2).join("/"),
  (file) => path.dirname(file),
  (file) => file,
];

const extraFlags = [
  "-Wno-unknown-warning-option",
  "-Wno-pragma-once-outside-header",
  "-Wno-unused-command-line-argument",
  // The checks then walk only the templates that are used, and most of the libraries' are not.
  "-fdelayed-template-parsing",
  "-Wno-delayed-template-parsing-in-cxx20",
];

const version = execFileSync("clang-tidy", ["--version"], { encoding: "utf8" });
const passes = new Passes("tidy", [version, textOf(".clang-tidy"), ...extraFlags]);

/**
 * A header is checked through a source file that includes it, or else by itself.
 * @param {string[]} files
 */
function translationUnits(files) {
  const units = files.filter((file) => file.endsWith(".cpp"));
  const covered = new Set(units.flatMap(withHeaders));
  return [...units, ...files.filter((file) => !covered.has(file))];
}

/**
 * A source that configures a library with a macro has to be the first to include it.
 * @param {string} file
 */
const isJoinable = (file) => file.endsWith(".cpp") && !/^#define[^]*^#include/m.test(textOf(file));

/**
 * Only sources with the same flags go together. The largest batch comes first.
 * @param {string[]} files
 * @param {Rule} rule
 */
function inBatches(files, rule) {
  /** @param {string} file */
  const batchOf = (file) => (isJoinable(file) ? `${rule(file)} ${flagsOf(file)}` : file);
  return groupedBy(files, batchOf).sort((a, b) => b.length - a.length);
}

/**
 * Checks the text of all the files in place of the first. They are joined and not included, since
 * some warnings are given only for the main file.
 * @param {string[]} batch
 */
function tidyJoined(batch) {
  const [first = ""] = batch;
  const joined = scratchFile(batch.map(textOf).join("\n"));
  const roots = [{ type: "file", name: path.resolve(first), "external-contents": joined }];
  const overlay = scratchFile(JSON.stringify({ version: 0, "use-external-names": false, roots }));
  const preset = presetOf(first);
  const flags = [...extraFlags, ...impliedFlagsOf(preset)].map((flag) => `--extra-arg=${flag}`);
  return objectionsOf("clang-tidy", ["--quiet", `--vfsoverlay=${overlay}`, "-p", `build/${preset}`, ...flags, first]);
}

/** @param {string[]} batch */
async function checkBatch(batch) {
  const objections = await tidyJoined(batch);
  if (objections === null) {
    batch.forEach((file) => passes.remember(file));
    return;
  }
  const parts = joiningRules.map((rule) => inBatches(batch, rule)).find((batches) => batches.length > 1);
  if (parts === undefined) {
    report(objections);
    return;
  }
  const cause = /error: (.*)/.exec(objections)?.[1];
  process.stdout.write(`checking ${batch[0]} and ${batch.length - 1} more in smaller batches: ${cause}\n`);
  await Promise.all(parts.map(checkBatch));
}

const unchecked = passes.unchecked(translationUnits(process.argv.slice(2)));
await Promise.all(inBatches(unchecked, joiningRules[0]).map(checkBatch));
