// Plans which headers are worth precompiling, and for which files.

import { sureHeadersOf } from "./sources.mjs";

/**
 * A tree. Each of its files includes all of its headers, and all of those nearer the root.
 * @typedef {{headers: string[], files: string[], branches: Plan[]}} Plan
 */

/** Precompiling has to save this much, in the units of `costOf`. */
const leastSaving = 20;

/**
 * Roughly how long a header takes to parse: the project's, a standard one, or a library's.
 * @param {string} header
 */
function costOf(header) {
  if (!header.startsWith("<")) {
    return 1;
  }
  return header.includes(".") ? 25 : 8;
}

/**
 * The files that include the header whose precompiling saves the most. None if no header is worth it.
 * @param {string[]} files
 * @param {Set<string>} precompiled
 */
function bestSharers(files, precompiled) {
  /** @type {Map<string, number>} */
  const uses = new Map();
  for (const header of files.flatMap((file) => [...sureHeadersOf(file)])) {
    uses.set(header, (uses.get(header) ?? 0) + 1);
  }
  let best = { header: "", saving: leastSaving };
  for (const [header, count] of uses) {
    const brought = header.startsWith("<") ? [header] : [header, ...sureHeadersOf(header)];
    const cost = brought.reduce((sum, each) => sum + (precompiled.has(each) ? 0 : costOf(each)), 0);
    // Precompiling takes about as long as parsing one and a half times.
    const saving = (count - 1.5) * cost;
    if (saving > best.saving) {
      best = { header, saving };
    }
  }
  return files.filter((file) => sureHeadersOf(file).has(best.header));
}

/**
 * @param {string[]} files They have the same flags.
 * @param {string[]} headers Those that the root of the tree precompiles.
 * @param {string[]} inherited Those that are precompiled already.
 * @returns {Plan}
 */
export function planFor(files, headers = [], inherited = []) {
  const precompiled = new Set([...inherited, ...headers]);
  const branches = [];
  let left = files;
  for (;;) {
    const sharers = bestSharers(left, precompiled);
    if (sharers[0] === undefined) {
      return { headers, files: left, branches };
    }
    const common = [...sureHeadersOf(sharers[0])].filter(
      (header) => !precompiled.has(header) && sharers.every((file) => sureHeadersOf(file).has(header)),
    );
    branches.push(planFor(sharers, common, [...precompiled]));
    left = left.filter((file) => !sharers.includes(file));
  }
}
