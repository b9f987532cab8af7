// The default search against n-grams, on benchmarks with fixed splits.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { inCheckout, inScratch, json, mean, percent, run, sequencesOf } from "./lohmm.mjs";
import { fiveGramLogliks, perplexity } from "./pautomac.mjs";

/** @typedef {{ logloss: number, top1: number, top5: number }} Accuracy */

/** @param {string} folder */
function namesIn(folder) {
  const names = readdirSync(folder).flatMap((file) => /^(.*)\.train\.seq\.gz$/.exec(file)?.[1] ?? []);
  return names.sort((left, right) => left.localeCompare(right, "en", { numeric: true }));
}

/**
 * Searches on NAME.train, and lets `measure` judge the model on NAME.test.
 * @template T
 * @param {string} stem The path up to NAME.
 * @param {string[]} flags
 * @param {(model: string, test: string, train: string) => Promise<T>} measure
 */
function searchThen(stem, flags, measure) {
  return inScratch(async (folder) => {
    const [model, train, test] = [join(folder, "found.lohmm"), `${stem}.train.seq.gz`, `${stem}.test.seq.gz`];
    const began = performance.now();
    /** @type {{ transitions: number, free_parameters: number }} */
    const found = await json(["search", train, ...flags, "-o", model]);
    const seconds = (performance.now() - began) / 1000;
    const size = `${found.transitions} transitions, ${found.free_parameters} free parameters, ${seconds.toFixed(0)} s`;
    return { size, measured: await measure(model, test, train) };
  });
}

/**
 * Prints one line, and returns the model's log-loss.
 * @param {string} folder
 * @param {string} name
 * @param {string[]} flags
 */
async function besideNgrams(folder, name, flags) {
  const { size, measured } = await searchThen(join(folder, name), flags, (model, test, train) =>
    json(["assess", model, test, "--training", train]),
  );
  /** @type {Accuracy & { baselines: (Accuracy & { name: string })[] }} */
  const { logloss, top1, baselines } = measured;
  const others = baselines.map((one) => `${one.name} ${one.logloss.toFixed(3)} (${percent(one.top1)})`);
  console.log(`  ${name}: log-loss ${logloss.toFixed(3)} (top 1 ${percent(top1)}); ${others.join(", ")}; ${size}`);
  return logloss;
}

/** @param {string} folder */
export async function automata(folder) {
  const excesses = [];
  for (const name of namesIn(folder)) {
    const truth = readFileSync(join(folder, `${name}.truth`), "utf8").trim().split(/\s+/).map(Number);
    const { size, measured } = await searchThen(join(folder, name), ["--end", "--seconds", "30"], async (model, test, train) => {
      /** @type {{ sequences: { loglik: number }[] }} */
      const { sequences } = await json(["score", model, test]);
      const baseline = fiveGramLogliks(await sequencesOf([train]), await sequencesOf([test]));
      return { own: perplexity(truth, sequences.map(({ loglik }) => loglik)), baseline: perplexity(truth, baseline) };
    });
    const least = perplexity(truth, truth.map((chance) => Math.log(Math.max(chance, 1e-300))));
    excesses.push(measured.own / least - 1);
    console.log(`  ${name}: perplexity ${measured.own.toFixed(3)}; least ${least.toFixed(3)}, 5-gram ${measured.baseline.toFixed(3)}; ${size}`);
  }
  console.log(`  above the least by ${(100 * mean(excesses)).toFixed(2)}% on average`);
}

/** @param {string} folder */
export async function logs(folder) {
  for (const name of namesIn(folder)) {
    await besideNgrams(folder, name, ["--end", "--seconds", "20"]);
  }
}

/** @param {string} folder */
export async function smallSepsis(folder) {
  await besideNgrams(folder, "sepsis", ["--end", "--seconds", "20", "--max-transitions", "100"]);
}

/** @param {string} folder */
export async function shellUsers(folder) {
  const losses = [];
  for (const name of namesIn(folder)) {
    losses.push(await besideNgrams(folder, name, ["--seconds", "20"]));
  }
  console.log(`  mean log-loss ${mean(losses).toFixed(3)}`);
}

/** Each line goes 12 steps round a ring of symbols, and begins 3 further on than the line before. */
export async function rings() {
  for (const size of [100, 1000]) {
    await inScratch(async (folder) => {
      const [data, prefix, model] = [join(folder, "ring.txt"), join(folder, "prefix.txt"), join(folder, "ring.lohmm")];
      /** @param {number} first */
      const line = (first) => Array.from({ length: 12 }, (_, step) => `p${(first + step) % size}`).join(" ");
      writeFileSync(data, Array.from({ length: size }, (_, index) => `${line(3 * index)}\n`).join(""));
      writeFileSync(prefix, "p70 p71 p72\n");
      await run(["search", data, "-o", model]);
      /** @type {{ term: string, probability: number }} */
      const { term, probability } = (await json(["decode", model, prefix, "--next", "1"])).sequences[0].next.atoms[0];
      console.log(`  a ring of ${size}: after p70 p71 p72 comes ${term}, at ${probability.toFixed(4)}`);
    });
  }
}

export async function sparse() {
  execFileSync(inCheckout("build/native/lohmm_bench"), ["sparse"], { stdio: "inherit" });
}
