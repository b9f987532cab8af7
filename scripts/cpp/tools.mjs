// Runs clang's tools, one on each core, and prints what they find.

import { execFile } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import process from "node:process";

const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "lohmm-lint-"));
let scratchFiles = 0;
process.on("exit", () => fs.rmSync(scratch, { recursive: true, force: true }));
process.on("SIGINT", () => process.exit(130));
process.on("SIGTERM", () => process.exit(143));

/**
 * A file with this text, in a folder that lasts as long as the process.
 * @param {string} text
 */
export function scratchFile(text) {
  const file = path.join(scratch, String(++scratchFiles));
  fs.writeFileSync(file, text);
  return file;
}

let freeCores = os.availableParallelism();
/** @type {((value?: unknown) => void)[]} */
const waiting = [];

/**
 * Resolves to what the tool objects to, or to null if it succeeds. Calls start in their order.
 * @param {string} tool
 * @param {string[]} words
 * @returns {Promise<string | null>}
 */
export async function objectionsOf(tool, words) {
  if (--freeCores < 0) {
    await new Promise((resolve) => waiting.push(resolve));
  }
  return new Promise((resolve) => {
    execFile(tool, words, { maxBuffer: 1 << 28 }, (error, stdout, stderr) => {
      ++freeCores;
      waiting.shift()?.();
      resolve(error ? stdout || stderr || error.message : null);
    });
  });
}

/** @type {Set<string>} */
const reported = new Set();

/**
 * Fails the run. Each finding is printed once, though a header's come from every file that includes it.
 * @param {string} objections
 */
export function report(objections) {
  process.exitCode = 1;
  for (const finding of objections.split(/^(?=\S+:\d+:\d+: error: )/m)) {
    if (!reported.has(finding)) {
      reported.add(finding);
      process.stdout.write(finding);
    }
  }
}
