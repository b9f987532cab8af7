// The score of the PAutomaC competition, and a baseline for it. That score needs the probability of
// each test sequence, which `lohmm assess` does not give for its own baselines.

const ORDER = 5;
const DISCOUNT = 0.75;

/**
 * The cross-entropy's exponential, with both sides normalised over the test sequences.
 * @param {number[]} truth
 * @param {number[]} logliks
 */
export function perplexity(truth, logliks) {
  /** @param {number[]} values */
  const sum = (values) => values.reduce((total, value) => total + value, 0);
  const highest = Math.max(...logliks);
  const normaliser = highest + Math.log(sum(logliks.map((loglik) => Math.exp(loglik - highest))));
  return Math.exp(sum(truth.map((chance, index) => chance * (normaliser - (logliks[index] ?? 0)))) / sum(truth));
}

/**
 * Each symbol of a line of a .seq file, and its end, with its contexts from the shortest on.
 * @param {string} line
 */
function eventsOf(line) {
  const symbols = [...(/\[(.*)\]/.exec(line)?.[1]?.match(/[^,\s]+/g) ?? []), "(end)"];
  const padded = [...Array.from({ length: ORDER }, () => "(start)"), ...symbols];
  return symbols.map((symbol, at) => ({
    symbol,
    contexts: Array.from({ length: ORDER }, (_, length) => padded.slice(ORDER + at - length, ORDER + at).join(" ")),
  }));
}

/**
 * Under an interpolated Kneser-Ney 5-gram.
 * @param {string[]} training
 * @param {string[]} test
 */
export function fiveGramLogliks(training, test) {
  /** @type {Map<string, { total: number, counts: Map<string, number> }>} */
  const seen = new Map();
  for (const { symbol, contexts } of training.flatMap(eventsOf)) {
    for (const context of contexts.reverse()) {
      const entry = seen.get(context) ?? { total: 0, counts: new Map() };
      const before = entry.counts.get(symbol) ?? 0;
      entry.counts.set(symbol, before + 1);
      entry.total += 1;
      seen.set(context, entry);
      if (before > 0) {
        break;
      }
    }
  }
  return test.map((line) => {
    let loglik = 0;
    for (const { symbol, contexts } of eventsOf(line)) {
      let chance = 1 / ((seen.get("")?.counts.size ?? 0) + 1);
      for (const { total, counts } of contexts.flatMap((context) => seen.get(context) ?? [])) {
        chance = (Math.max((counts.get(symbol) ?? 0) - DISCOUNT, 0) + DISCOUNT * counts.size * chance) / total;
      }
      loglik += Math.log(chance);
    }
    return loglik;
  });
}
