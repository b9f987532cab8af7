// Reruns the experiments: node main.mjs [DATA_FOLDER] [NAME...]
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { realData } from "../real-data.mjs";
import { allpadProteins, allpadUsers, peas } from "./allpad.mjs";
import { lives, mixtures, tagging } from "./everyday.mjs";
import { compareLogliks, evaluate, leftOutLogliks, paperModel, sequencesOf } from "./lohmm.mjs";
import { automata, logs, rings, shellUsers, smallSepsis, sparse } from "./prediction.mjs";

/** @param {string} folder */
async function proteins(folder) {
  const words = [join(folder, "folds.seq"), "--folds", "10", "--repeats", "3"];
  await evaluate("no model", ["by-position", "naive-bayes", "plugin", "fisher", "auto"], words);
  await evaluate("block model", ["plugin", "fisher"], [...words, "--model", paperModel("protein-blocks")]);
}

/** @param {string} folder */
async function users(folder) {
  const files = ["novice-programmers/novice-1", "non-programmers/non-4"].map((name) => join(folder, name));
  const words = [...files, "--label-from", "file", "--per-class", "35", "--repeats", "5"];
  await evaluate("no model", ["naive-bayes", "by-position", "sagem", "plugin", "fisher", "auto"], words);
}

/** @param {string} folder */
async function mkdir(folder) {
  const words = [join(folder, "computer-scientists"), "--shell-form", "paths", "--keep-after", "mkdir"];
  const logins = await sequencesOf(words);
  compareLogliks(
    ["U", await leftOutLogliks(paperModel("shell-u"), logins)],
    ["N", await leftOutLogliks(paperModel("shell-n"), logins)],
  );
}

/** @param {string} folder */
async function rna(folder) {
  const seeds = join(folder, "seed-14.2");
  for (const [form, model] of /** @type {const} */ ([
    ["chain", "rna-chain"],
    ["chain", "rna-chain-plain"],
    ["tree", "rna-tree"],
  ])) {
    const words = [seeds, "--rna-form", form, "--folds", "loo", "--model", paperModel(model)];
    await evaluate(model, ["plugin"], words);
  }
  const families = await Promise.all(readdirSync(seeds).map((name) => sequencesOf([join(seeds, name)])));
  /** @param {string} model */
  const byFamily = async (model) => {
    const logliks = [];
    for (const family of families) {
      logliks.push(...(await leftOutLogliks(paperModel(model), family)));
    }
    return logliks;
  };
  compareLogliks(["unification", await byFamily("rna-chain")], ["none", await byFamily("rna-chain-plain")]);
}

const experiments = new Map([
  ["automata", { run: automata, folder: "benchmarks/automata", aim: "to reach: within 1% of the least, each ahead of the 5-gram" }],
  ["logs", { run: logs, folder: "benchmarks/logs", aim: "to reach: level with the 5-gram, sepsis 0.93" }],
  ["small-sepsis", { run: smallSepsis, folder: "benchmarks/logs", aim: "to reach: 1.13, with 200 free parameters" }],
  ["shell", { run: shellUsers, folder: "benchmarks/users", aim: "to reach: a mean of 5.34, each ahead of the trigram" }],
  ["rings", { run: rings, folder: ".", aim: "to reach: 0.95" }],
  ["sparse", { run: sparse, folder: ".", aim: "to reach: 200 MB, 8 times the dense cost" }],
  ["lives", { run: lives, folder: "benchmarks/lives", aim: "to reach: -16,251, -13,934 and -16,489" }],
  ["mixtures", { run: mixtures, folder: ".", aim: "to reach: the number of groups, within 2 points of the generator" }],
  ["tagging", { run: tagging, folder: "benchmarks/tagging", aim: "to reach: 90%, and 92% with spelling" }],
  ["proteins", { run: proteins, folder: "proteins", aim: "the papers: plug-in 74-76%, Fisher kernel 82.6%" }],
  ["users", { run: users, folder: "unix", aim: "the papers: SAGEM 92%" }],
  ["mkdir", { run: mkdir, folder: "unix", aim: "the papers: U wins on 81.63%" }],
  ["rna", { run: rna, folder: "rna", aim: "the papers: 99%; unification gains 0.5" }],
  ["allpad-proteins", { run: allpadProteins, folder: "proteins", aim: "the papers: 85.7% against 82.8%" }],
  ["allpad-users", { run: allpadUsers, folder: "unix", aim: "the papers: 91% against 86%" }],
  ["peas", { run: peas, folder: ".", aim: "the papers: near the generator, far above naive Bayes" }],
]);

const words = process.argv.slice(2);
const namesFolder = words[0] !== undefined && !experiments.has(words[0]);
const [data = "", ...names] = namesFolder ? words : [realData(), ...words];
if (names.some((name) => !experiments.has(name))) {
  console.error(`Usage: ./run experiments [DATA_FOLDER] [${[...experiments.keys()].join(" | ")}]...`);
  process.exit(2);
}
for (const [name, { run, folder, aim }] of experiments) {
  if (names.length > 0 && !names.includes(name)) {
    continue;
  }
  console.log(`${name} (${aim})`);
  if (existsSync(join(data, folder))) {
    await run(join(data, folder));
  } else {
    console.error(`  ${join(data, folder)} is missing: see docs/experiments.md`);
    process.exitCode = 1;
  }
}
