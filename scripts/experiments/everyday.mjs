// Ordinary HMMs, clusters and the tagger, with their defaults.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { inScratch, json, percent, run, sequencesOf } from "./lohmm.mjs";

const seeds = ["1", "2", "3", "4", "5"];

/** @param {string[]} words */
async function timed(words) {
  const began = performance.now();
  const result = await json(words);
  return { ...result, seconds: (performance.now() - began) / 1000 };
}

/** @param {string} folder */
export function lives(folder) {
  return inScratch(async (scratch) => {
    for (const [command = "", name, ...flags] of [
      ["hmm", "mvad", "--states", "5"],
      ["hmm", "biofam", "--states", "5"],
      ["cluster", "mvad", "--clusters", "2", "--states", "4"],
    ]) {
      const cells = [];
      for (const seed of seeds) {
        const data = join(folder, `${name}.seq.gz`);
        const { loglik, starts, seconds } = await timed([command, data, ...flags, "--seed", seed, "-o", join(scratch, "m.lohmm")]);
        cells.push(`${loglik.toFixed(1)} (${starts.agreed} of ${starts.finished}, ${seconds.toFixed(1)} s)`);
      }
      console.log(`  ${command} ${name} ${flags.join(" ")}: ${cells.join(", ")}`);
    }
  });
}

/** @param {string} folder */
export function tagging(folder) {
  return inScratch(async (scratch) => {
    const [train, model, untagged] = [join(folder, "ewt.train.seq.gz"), join(scratch, "m.lohmm"), join(scratch, "words.seq")];
    const text = (await sequencesOf([join(folder, "ewt.test.seq.gz")])).join("\n");
    const tag = /(?<=\[|, )w\(([a-z]+),/g;
    const wanted = [...text.matchAll(tag)].map((match) => match[0]);
    writeFileSync(untagged, text.replaceAll(tag, "w(_,"));
    for (const flags of [[], ["--spelling"]]) {
      const made = await timed(["init", train, "--state-argument", "w:1", ...flags, "-o", model]);
      const trained = await timed(["train", model, train, "-o", model]);
      /** @type {{ sequences: { atoms: string[] }[], seconds: number }} */
      const decoded = await timed(["decode", model, untagged]);
      const atoms = decoded.sequences.flatMap((sequence) => sequence.atoms);
      const right = atoms.filter((atom, at) => atom.startsWith(wanted[at] ?? "?")).length;
      const seconds = [made, trained, decoded].map((one) => one.seconds.toFixed(1)).join(" + ");
      console.log(`  ${flags[0] ?? "plain"}: ${percent(right / atoms.length)} of ${atoms.length} words, ${seconds} s`);
    }
  });
}

/**
 * A model that draws its groups' chains from `random`. Each state names its group.
 * @param {number} groups
 * @param {() => number} random
 */
function mixtureOfChains(groups, random) {
  const symbols = ["a", "b", "c", "d", "e", "f"];
  const lines = [];
  for (let group = 1; group <= groups; group++) {
    lines.push(`g${group}(none) <- start.`);
    for (const from of ["none", ...symbols]) {
      const weights = symbols.map(() => -Math.log(random()) - Math.log(random()));
      const total = weights.reduce((sum, weight) => sum + weight);
      lines.push(...weights.map((weight, to) => `${weight / total} : g${group}(${symbols[to]}) <- g${group}(${from}) emits ${symbols[to]}.`));
    }
  }
  return lines;
}

/**
 * The share of sequences that are in their cluster's commonest group.
 * @param {number[]} clusters
 * @param {number[]} groups
 */
function purity(clusters, groups) {
  const best = [...new Set(clusters)].map((cluster) => {
    const members = groups.filter((_, at) => clusters[at] === cluster);
    return Math.max(...members.map((group) => members.filter((other) => other === group).length));
  });
  return best.reduce((sum, count) => sum + count) / groups.length;
}

export function mixtures() {
  return inScratch(async (scratch) => {
    const [model, data] = [join(scratch, "m.lohmm"), join(scratch, "d.seq")];
    let state = 1;
    const random = () => (state = (state * 48271) % 2147483647) / 2147483647;
    for (const count of [1, 2, 3, 4, 5]) {
      const lines = mixtureOfChains(count, random);
      const groups = [];
      let drawn = "";
      for (let group = 1; group <= count; group++) {
        writeFileSync(model, lines.filter((line) => line.includes(`g${group}(`)).join("\n"));
        drawn += await run(["sample", model, "-n", "200", "--length", "25", "--seed", `${group}`, "-o", "-"]);
        groups.push(...Array.from({ length: 200 }, () => group));
      }
      writeFileSync(data, drawn);
      writeFileSync(model, lines.join("\n"));
      /** @type {{ states: string[] }[]} */
      const decoded = (await json(["decode", model, data])).sequences;
      const own = purity(decoded.map(({ states }) => Number(states[0]?.[1])), groups);
      for (const seed of seeds) {
        /** @type {{ clusters: number, seconds: number, sequences: { cluster: number }[] }} */
        const found = await timed(["cluster", data, "--seed", seed, "-o", model]);
        const ours = purity(found.sequences.map(({ cluster }) => cluster), groups);
        console.log(`  ${count} groups, seed ${seed}: found ${found.clusters}, ${percent(ours)} against the generator's ${percent(own)}, ${found.seconds.toFixed(1)} s`);
      }
    }
  });
}
