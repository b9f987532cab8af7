// The everyday jobs of HMM users: what they print, and the tables that they write.

import assert from "node:assert/strict";
import test from "node:test";
import { assertAllClose, dataOf, fails, json, modelOf, read, scratch, succeeds } from "./lohmm.mjs";

const coins = `states([fair, bent]). symbols([heads, 'Tails, surely']). initial([0.5, 0.5]).
  transitions([[0.9, 0.1], [0.2, 0.8]]). emissions([[0.5, 0.5], [1.0, 0.0]]).`;
const lives = ["a a a b b", "a a b b b", "x y x y x", "a a a a b", "y x y x y", "a b b b b"];
const labelled = lives.map((line, at) => `sequence(p${at + 1}, ${line[0] === "a" ? "calm" : "busy"}, [${line.split(" ")}]).`).join("\n");

/** The rows of a CSV text, without its header. */
const rowsOf = (text) =>
  text
    .trim()
    .split("\n")
    .slice(1)
    .map((line) => [...line.matchAll(/(?:^|,)("[^"]*"|[^,]*)/g)].map((match) => match[1].replace(/^"|"$/g, "")));

function assertNear(actual, wanted) {
  assert.ok(Math.abs(actual - wanted) < 1e-8, `${actual} is not ${wanted}`);
}

test("hmm shows its candidates beside a chain, and its states", (t) => {
  const at = scratch(t, { "d.seq": labelled });
  const words = ["hmm", at("d.seq"), "--states", "3..4", "-o", at("m.lohmm")];
  const { stdout } = succeeds(words);
  assert.match(stdout, /^states +log-likelihood +parameters +BIC +runs agreeing\n +3 .* chosen\n +4 .*\n +- .*a Markov chain, to compare\n/);
  assert.match(stdout, /\nx_y +33\.3% .* x 49\.\d%, y 49\.\d%|\ny_x +33\.3% /);
  assert.match(stdout, /Of \d+ starts, the best \d were run to the end, and \d reached this optimum/);
  const result = json(words);
  assert.deepEqual(result.candidates.map(({ states }) => states), [3, 4]);
  assertAllClose([json(["score", at("m.lohmm"), at("d.seq")]).loglik], [result.loglik]);
  fails(2, /the range 4\.\.2 of --states runs backwards/, ["hmm", at("d.seq"), "--states", "4..2", "-o", at("m.lohmm")]);
  fails(1, /40 states are more than the data's 30 atoms/, ["hmm", at("d.seq"), "--states", "40", "-o", at("m.lohmm")]);
});

test("cluster describes each cluster, and writes a table of the sequences", (t) => {
  const mixed = labelled.replaceAll("x", "a").replaceAll(/(?<=[[,])y/g, "b");
  const at = scratch(t, { "d.seq": mixed });
  const words = ["cluster", at("d.seq"), "--clusters", "2", "-o", at("m.lohmm")];
  const { stdout } = succeeds([...words, "--table", at("c.csv")]);
  assert.match(stdout, /cluster 1: 6\d\.\d%, with 4 sequences\n +typical +atoms\n +p\d +a\*\d b\*\d\n/);
  assert.match(stdout, /label +cluster 1 +cluster 2\nbusy +0 +2\ncalm +4 +0\n/);
  assert.deepEqual(rowsOf(read(at("c.csv"))).map((row) => row.slice(0, 3))[2], ["p3", "busy", "2"]);
  assert.deepEqual(json(words).sequences.map(({ cluster }) => cluster), [1, 1, 2, 1, 2, 1]);
  assert.match(succeeds([...words, "--table", "-"]).stdout, /^id,label,cluster,probability\n(p\d,.*\n){6}$/);
  fails(2, /name the same file/, [...words, "--table", at("m.lohmm")]);
  fails(2, /d\.seq/, [...words, "--table", at("d.seq")]);
  fails(2, /--left-to-right goes with --states/, [...words, "--left-to-right"]);
  assert.equal(read(at("d.seq")), mixed);
});

test("decode writes a row for each atom, with the state that emits it", (t) => {
  const at = scratch(t, { "c.hmm": coins, "d.seq": "sequence('=1', _, [heads, 'Tails, surely']). sequence([heads, edge])." });
  succeeds(["translate", at("c.hmm"), "-o", at("m.lohmm")]);
  const { stdout } = succeeds(["decode", at("m.lohmm"), at("d.seq"), "-o", at("out.csv")]);
  assert.match(stdout, /no states for 1 impossible sequence.*\nWrote 4 atoms of 2 sequences/);
  assert.match(read(at("out.csv")), /^id,position,atom,state,probability,surprise\n/);
  const rows = rowsOf(read(at("out.csv")));
  assert.deepEqual(rows.map((row) => row.slice(0, 4)), [
    ["'=1", "1", "heads", "fair"],
    ["'=1", "2", "Tails, surely", "fair"],
    ["2", "1", "heads", ""],
    ["2", "2", "edge", ""],
  ]);
  const [fair, bent] = [0.5 * 0.5 * 0.9, 0.5 * 1 * 0.2];
  assertNear(rows[0][4], fair / (fair + bent));
  assertNear(rows[1][5], -Math.log(((fair + bent) * 0.5) / 0.75));
  assertNear(rows[2][5], -Math.log(0.75));
  assert.deepEqual(rows[3].slice(4), ["", ""]);
});

test("a state with a memory stands whole in the table, with its posterior", () => {
  const files = [modelOf("editing"), dataOf("editing"), "--sequence", "2"];
  const [decoded] = json(["decode", ...files, "--posteriors"]).sequences;
  const rows = rowsOf(succeeds(["decode", ...files, "-o", "-"]).stdout);
  assert.deepEqual(rows.map((row) => row[3]), decoded.states.slice(0, -1));
  rows.forEach((row, at) => assertNear(row[4], decoded.posteriors[at].find(({ term }) => term === row[3]).probability));
});

test("a tagger's table has each word beside its own tag", (t) => {
  const at = scratch(t, { "d.txt": "w(det,the) w(noun,dog)\nw(det,a) w(noun,cat)\n", "new.txt": "w(_,the) w(_,cat)\n" });
  succeeds(["init", at("d.txt"), "--state-argument", "w:1", "-o", at("m.lohmm")]);
  const rows = rowsOf(succeeds(["decode", at("m.lohmm"), at("new.txt"), "-o", "-"]).stdout);
  assert.deepEqual(rows.map((row) => row.slice(2, 4)), [["w(det,the)", "det"], ["w(noun,cat)", "noun"]]);
  assert.match(succeeds(["decode", at("m.lohmm"), at("new.txt")]).stdout, /has emitted\n +0 +begin\n +1 +det\(the\) +w\(det,the\)\n/);
  fails(2, /--spelling goes with --state-argument/, ["init", at("d.txt"), "--spelling", "-o", at("m.lohmm")]);
});

test("score ranks the unusual sequences, and keeps its list in input order", (t) => {
  const at = scratch(t, { "m.lohmm": "s <- start. 0.9 : s <- s emits a. 0.1 : s <- s emits b.", "d.txt": "a a a a\nb\na c\na b a\n" });
  const words = ["score", at("m.lohmm"), at("d.txt"), "--surprises"];
  const result = json([...words, "--unusual", "3"]);
  assert.deepEqual(result.unusual, [3, 2, 4]);
  assertAllClose(result.sequences.map(({ logloss }) => logloss), [-Math.log(0.9), -Math.log(0.1), null, -Math.log(0.081) / 3]);
  assertAllClose(result.sequences[3].surprises, [0.9, 0.1, 0.9].map((chance) => -Math.log(chance)));
  assert.match(succeeds([...words, "-o", at("s.csv")]).stdout, /^The most unusual.*\n.*\n3 .*impossible.*\n2 .*\n4 .*atom 2 \(2\.3026\)\n/);
  assert.match(read(at("s.csv")), /^id,label,weight,length,loglik,logloss,rank\n1,,1,4,.*,4\n2,.*,2\n3,,1,2,,,1\n/);
});

test("forecast prints the atoms ahead and the continuations", (t) => {
  const at = scratch(t, { "m.lohmm": "p <- start. q <- p emits a. 0.75 : p <- q emits b. 0.25 : end <- q." });
  const { stdout } = succeeds(["forecast", at("m.lohmm"), "--prefix", "a", "-n", "2"]);
  assert.match(stdout, /1 +25\.0% +b 75\.0%\n +2 +25\.0% +a 75\.0%\n/);
  assert.match(stdout, /0\.7500 +b a\n +0\.2500 +\(end\)\n/);
  fails(2, /either DATA or --prefix/, ["forecast", at("m.lohmm"), dataOf("hmm"), "--prefix", "a"]);
});
