// What the experiments share: running the program, and printing.
import { execFile } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";

/** @param {string} path */
export const inCheckout = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

/** @param {string} name */
export const paperModel = (name, extension = "lohmm") => inCheckout(`examples/papers/${name}.${extension}`);

/** @param {string[]} words */
export async function run(words) {
  const options = { maxBuffer: Infinity };
  return (await promisify(execFile)(inCheckout("build/native/lohmm"), words, options)).stdout;
}

/** @param {string[]} words */
export const json = async (words) => JSON.parse(await run([...words, "--json"]));

/**
 * Gives `use` a folder that lasts until it is done.
 * @template T
 * @param {(folder: string) => Promise<T>} use
 */
export async function inScratch(use) {
  const folder = mkdtempSync(join(tmpdir(), "lohmm-"));
  try {
    return await use(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** @param {number} share */
export const percent = (share) => `${(100 * share).toFixed(1)}%`;

/** @param {number[]} values */
export const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

/**
 * Prints each method's accuracy, and its sign test against the first method.
 * @param {string} title
 * @param {string[]} methods
 * @param {string[]} words The data and the other options.
 */
export async function evaluate(title, methods, words) {
  const flags = methods.flatMap((method) => ["--method", method]);
  /**
   * @type {{
   *   methods: { method: string, accuracy: number, spread: number | null }[],
   *   comparisons: { first: string, second: string, p_value: number }[],
   * }}
   */
  const result = JSON.parse(await run(["classify", "evaluate", ...words, ...flags, "--json"]));
  for (const { method, accuracy, spread } of result.methods) {
    const test = result.comparisons.find((pair) => pair.first === methods[0] && pair.second === method);
    const details = [
      spread === null ? "" : `, spread ${percent(spread)}`,
      test ? `, p = ${test.p_value.toPrecision(2)} against ${test.first}` : "",
    ];
    console.log(`  ${title}, ${method}: ${percent(accuracy)}${details.join("")}`);
  }
}

/**
 * The data as the lines of a .seq file, one a sequence.
 * @param {string[]} words
 */
export async function sequencesOf(words) {
  const lines = (await run(["convert", ...words, "-o", "-"])).split("\n");
  return lines.filter((line) => line.startsWith("sequence("));
}

/**
 * Each sequence's log-likelihood under the model filled from, and trained on, all the others.
 * @param {string} model
 * @param {string[]} sequences
 */
export async function leftOutLogliks(model, sequences) {
  const folder = mkdtempSync(join(tmpdir(), "lohmm-"));
  /** @type {number[]} */
  const logliks = [];
  const waiting = [...sequences.entries()];
  /** @param {string} stem */
  const work = async (stem) => {
    const [training, test, trained] = [`${stem}-a.seq`, `${stem}-b.seq`, `${stem}.lohmm`];
    for (let next = waiting.pop(); next; next = waiting.pop()) {
      const [index, sequence] = next;
      writeFileSync(training, sequences.filter((_, other) => other !== index).join("\n"));
      writeFileSync(test, sequence);
      await run(["init", training, "--model", model, "-o", trained]);
      await run(["train", trained, training, "--threads", "1", "-o", trained]);
      logliks[index] = JSON.parse(await run(["score", trained, test, "--json"])).loglik ?? -Infinity;
    }
  };
  try {
    await Promise.all(Array.from({ length: availableParallelism() }, (_, n) => work(join(folder, `${n}`))));
  } finally {
    rmSync(folder, { recursive: true });
  }
  return logliks;
}

/**
 * Prints how two models' left-out log-likelihoods compare.
 * @param {[string, number[]]} first
 * @param {[string, number[]]} second
 */
export function compareLogliks([firstName, first], [secondName, second]) {
  const gains = first.map((loglik, index) => loglik - (second[index] ?? NaN));
  const gain = mean(gains);
  const error = Math.sqrt(mean(gains.map((one) => (one - gain) ** 2)) / (gains.length - 1));
  const wins = gains.filter((one) => one > 0).length;
  console.log(`  mean left-out log-likelihood: ${firstName} ${mean(first).toFixed(2)}, ${secondName} ${mean(second).toFixed(2)}`);
  console.log(`  gain ${gain.toFixed(2)}, standard error ${error.toFixed(2)}`);
  console.log(`  ${firstName} wins on ${wins} of ${gains.length}: ${percent(wins / gains.length)}`);
}
