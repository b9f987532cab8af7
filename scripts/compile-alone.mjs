// Usage: node scripts/compile-alone.mjs FILE...   (from the checkout's root, with the presets configured)
// Checks that each source and header compiles by itself. The build joins files, so there a missing
// include goes unnoticed if a neighbour has it.
//
// Most of the time would go to headers, so files share precompiled ones. A file is only ever given
// headers that it includes itself. They may come in another order, which hides nothing as long as
// each header compiles by itself too.

import { execFileSync } from "node:child_process";
import path from "node:path";
import process from "node:process";
import { flagsOf, impliedFlagsOf, presetOf } from "./cpp/commands.mjs";
import { Passes } from "./cpp/passes.mjs";
import { planFor } from "./cpp/shared-headers.mjs";
import { groupedBy, textOf } from "./cpp/sources.mjs";
import { objectionsOf, report, scratchFile } from "./cpp/tools.mjs";

const passes = new Passes("alone", [execFileSync("clang++", ["--version"], { encoding: "utf8" })]);

/** Leaves unused templates unread, which saves nearly a third. A file's own must always be read. */
const lazily = "-fdelayed-template-parsing";

/**
 * Resolves to the flags that load these headers on top of the earlier ones. If the headers do not
 * compile, the files go without them and show the fault themselves.
 * @param {string[]} headers
 * @param {string[]} flags
 * @param {string[]} earlier
 */
async function precompile(headers, flags, earlier) {
  if (headers.length === 0) {
    return earlier;
  }
  const names = headers.map((header) => (header.startsWith("<") ? header : `"${path.resolve(header)}"`));
  const source = scratchFile(names.map((name) => `#include ${name}\n`).join(""));
  const words = [lazily, "-fpch-instantiate-templates", "-x", "c++-header", source, "-o", `${source}.pch`];
  const loading = ["-include-pch", `${source}.pch`];
  // clang 14 crashes on loading some long chains of precompiled headers.
  const objections =
    (await objectionsOf("clang++", [...flags, ...earlier, ...words])) ??
    (await objectionsOf("clang++", [...flags, ...loading, "-fsyntax-only", "-x", "c++", scratchFile("")]));
  return objections === null ? loading : earlier;
}

/**
 * @param {string} file
 * @param {string[]} flags
 * @param {string[]} precompiled
 */
async function checkFile(file, flags, precompiled) {
  const words = [...flags, "-fsyntax-only", "-x", "c++", file];
  const shortcuts = /\btemplate\b/.test(textOf(file)) ? precompiled : [lazily, ...precompiled];
  let objections = await objectionsOf("clang++", [...shortcuts, ...words]);
  if (objections !== null && shortcuts.length > 0) {
    // Only a plain compilation can fail a file, since clang sometimes misreads precompiled headers.
    objections = await objectionsOf("clang++", words);
  }
  if (objections === null) {
    passes.remember(file);
  } else {
    report(`${file}:1:1: error: this does not compile by itself; is an #include missing?\n${objections}`);
  }
}

/**
 * @param {import("./cpp/shared-headers.mjs").Plan} plan
 * @param {string[]} flags
 * @param {string[]} earlier
 */
async function checkPlan(plan, flags, earlier) {
  const precompiled = await precompile(plan.headers, flags, earlier);
  await Promise.all([
    ...plan.branches.map((branch) => checkPlan(branch, flags, precompiled)),
    ...plan.files.map((file) => checkFile(file, flags, precompiled)),
  ]);
}

/** @param {string} file */
const allFlagsOf = (file) => [flagsOf(file), ...impliedFlagsOf(presetOf(file))].join(" ");

/** @param {string[]} files They have the same flags. */
function checkFiles(files) {
  // clang undoes the shell's quoting in a file of flags. Warnings are left to clang-tidy.
  const flags = [`@${scratchFile(allFlagsOf(files[0] ?? ""))}`, "-w", "-ferror-limit=5", "-fno-crash-diagnostics"];
  return checkPlan(planFor(files), flags, []);
}

await Promise.all(groupedBy(passes.unchecked(process.argv.slice(2)), allFlagsOf).map(checkFiles));
