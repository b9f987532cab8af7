// How the configured presets compile each file, in the form that clang's tools need.

import { execFileSync } from "node:child_process";
import path from "node:path";
import process from "node:process";
import { memoised, textOf } from "./sources.mjs";

/** @param {string} file */
export const presetOf = (file) => (/^(ui|wasm)\//.test(file) ? "wasm" : "native");

/** What a preset's compiler adds to a command by itself, and clang must be told. */
export const impliedFlagsOf = memoised((preset) => {
  if (preset !== "wasm") {
    return [];
  }
  return execFileSync("em++", ["--cflags"], { encoding: "utf8" }).trim().split(/\s+/);
});

const flagsByFile = memoised((preset) => {
  /** @type {{file: string, command: string}[]} */
  const entries = JSON.parse(textOf(`build/${preset}/compile_commands.json`));
  return new Map(
    entries.map(({ file, command }) => [path.relative(process.cwd(), file), command.replace(/^\S+ | -o .*/g, "")]),
  );
});

/**
 * A file's flags, quoted for a shell. One that no target compiles, such as a header, takes those of
 * a source in the nearest folder that has any.
 * @param {string} file
 */
export function flagsOf(file) {
  const flags = flagsByFile(presetOf(file));
  let source = flags.has(file) ? file : undefined;
  for (let folder = path.dirname(file); !source && folder !== "."; folder = path.dirname(folder)) {
    source = [...flags.keys()].find((other) => other.startsWith(`${folder}/`));
  }
  return flags.get(source ?? "") ?? "-std=c++20";
}
