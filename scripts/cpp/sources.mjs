// The project's C++ files and what they include. Paths are relative to the checkout's root.

import fs from "node:fs";
import path from "node:path";

const includeRoots = ["core", "tests", "cli", "ui", "wasm", "api/include", "."];

/**
 * @template Value
 * @param {(key: string) => Value} compute
 * @returns {(key: string) => Value}
 */
export function memoised(compute) {
  const values = new Map();
  return (key) => {
    if (!values.has(key)) {
      values.set(key, compute(key));
    }
    return values.get(key);
  };
}

/**
 * @param {string[]} files
 * @param {(file: string) => string} keyOf
 */
export function groupedBy(files, keyOf) {
  const keys = files.map(keyOf);
  return [...new Set(keys)].map((key) => files.filter((_, index) => keys[index] === key));
}

/** The text that a file had when this was first asked. */
export const textOf = memoised((file) => fs.readFileSync(file, "utf8"));

/**
 * The project headers that an include may mean, the nearest first.
 * @param {string} includer
 * @param {string} name
 */
function headersNamed(includer, name) {
  const places = [path.dirname(includer), ...includeRoots].map((folder) => path.join(folder, name));
  return [...new Set(places)].filter((place) => fs.statSync(place, { throwIfNoEntry: false })?.isFile());
}

/**
 * Each include of a file. It is plain if no condition or definition comes before it.
 * @type {(file: string) => {name: string, isPlain: boolean, headers: string[]}[]}
 */
export const includesOf = memoised((file) => {
  const text = textOf(file);
  const plainUntil = /^\s*#\s*(if|define|undef)/m.exec(text)?.index ?? text.length;
  return [...text.matchAll(/^\s*#\s*include\s*["<]([^">]+)/gm)].map(({ 1: name = "", index = 0 }) => ({
    name,
    isPlain: index < plainUntil,
    headers: headersNamed(file, name),
  }));
});

/**
 * The file and every project header that it may include, directly or not.
 * @param {string} file
 */
export function withHeaders(file) {
  const found = new Set([file]);
  for (const includer of found) {
    for (const header of includesOf(includer).flatMap((include) => include.headers)) {
      found.add(header);
    }
  }
  return [...found];
}

/**
 * The headers that a file is sure to include, directly or not: the project's by their paths, and
 * the others as `<name>`.
 * @type {(file: string) => Set<string>}
 */
export const sureHeadersOf = memoised((file) => {
  const found = new Set([file]);
  for (const includer of found) {
    for (const { name, isPlain, headers } of includer.startsWith("<") ? [] : includesOf(includer)) {
      if (isPlain && headers.length <= 1) {
        found.add(headers[0] ?? `<${name}>`);
      }
    }
  }
  found.delete(file);
  return found;
});
