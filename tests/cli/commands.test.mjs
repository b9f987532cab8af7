// What check, score, decode, sample and init print and write.

import assert from "node:assert/strict";
import { test } from "node:test";

import { assertClose, dataOf, fails, json, lohmm, modelOf, scratch, succeeds } from "./lohmm.mjs";

const editing = [modelOf("editing"), dataOf("editing")];

const overlapping = `domain(d, [a, b]).
predicate(s(d, d)).
s(_, _) <- start.
s(_, _) <- s(a, _) emits x.
s(_, _) <- s(_, b) emits y.
s(_, _) <- s(_, _) emits z.
`;

test("check sums up a sound model, and lists its parameters on request", () => {
  const summary = /^ok; the model has 5 bodies, 13 transitions and \d+ free parameters\nThe equivalent flat HMM has .*\n$/;
  assert.match(succeeds(["check", editing[0]]).stdout, summary);
  const listed = succeeds(["check", editing[0], "--parameters"]).stdout;
  assert.match(listed, /from start\n {2}0\.7000 {2}emacs\(_, ?tex\) <- start\n/);
  assert.match(listed, /selection emacs\/2:1, from the domain file\n {2}0\.4000 {2}intro\n/);
});

test("check fails on an impossible sequence, also with --json", () => {
  const result = lohmm(["check", ...editing, "--json"]);
  assert.equal(result.status, 1);
  assert.equal(JSON.parse(result.stdout).ok, false);
  assert.match(result.stderr, /editing\.seq:5:.*error: sequence 5/);
});

test("check --fix writes a model that passes", (t) => {
  const at = scratch(t, { "m.lohmm": overlapping });
  const before = lohmm(["check", at("m.lohmm")]);
  assert.equal(before.status, 1);
  assert.match(before.stdout, /^1 error\n.*--fix -o/);
  succeeds(["check", at("m.lohmm"), "--fix", "-o", at("fixed.lohmm")]);
  assert.equal(json(["check", at("fixed.lohmm")]).model.bodies.length, 5);
});

test("score's table has a row a sequence, and says why one is impossible", () => {
  const lines = succeeds(["score", ...editing]).stdout.split("\n");
  assert.equal(lines[0], "#  length  log-likelihood  log-loss  why");
  assert.equal(lines[1], "1       4         -5.9427    1.4857");
  assert.match(lines[5], /^5 {7}2 {6}impossible {12}position 1: .*latex\(intro\)/);
  assert.equal(lines[7], "sequences        5 (1 impossible)");
});

test("decode's table has a row a state", () => {
  const table = succeeds(["decode", modelOf("draws"), dataOf("draws"), "--sequence", "1"]).stdout;
  assert.match(table, /^sequence 1: log-probability -5\.2983\n {2}t {2}state +emits\n/);
  assert.match(table, /\n {2}1 {2}s\(1\) +\S+\n {2}2 {2}s\(f\(3\)\)\n/);
  fails(1, /99/, ["decode", ...editing, "--sequence", "99"]);
});

test("decode gives posteriors and the next atom", () => {
  const words = ["decode", ...editing, "--sequence", "2", "--posteriors", "--next", "1"];
  const [sequence] = json(words).sequences;
  assert.deepEqual(sequence.posteriors[0].map(({ term }) => term), ["ls(other)", "ls(tex)"]);
  assertClose(sequence.posteriors[0][0].probability, 0.7);
  assert.equal(sequence.next.atoms.length, 1);
  assertClose(sequence.next.atoms[0].probability, 0.4);
  const table = succeeds(words).stdout;
  assert.match(table, /0\.7000 ls\(other\) {2}0\.3000 ls\(tex\)\n/);
  assert.match(table, /next atom {2}probability\n {2}ls +0\.4000\n/);
});

test("sample follows -n, --length and --seed", (t) => {
  const draw = (seed) =>
    succeeds(["sample", editing[0], "-n", "7", "--length", "9", "--seed", seed, "-o", "-"]).stdout;
  assert.equal(draw("5"), draw("5"));
  assert.notEqual(draw("5"), draw("6"));
  const scored = json(["score", editing[0], "-"], { input: draw("5") });
  assert.deepEqual(scored.sequences.map(({ length }) => length), Array(7).fill(9));
  assert.ok(scored.loglik < 0);
  const result = json(["sample", editing[0], "-n", "2", "-o", scratch(t)("out.seq")]);
  assert.deepEqual(result, { sequences: 2, atoms: 40, diagnostics: [] });
});

test("init makes a model of the size asked for, under which the data is possible", (t) => {
  const output = scratch(t)("start.lohmm");
  const init = (...options) => {
    const result = json(["init", editing[1], "-o", output, ...options]);
    const { model } = json(["check", output, editing[1]]);
    assert.equal(model.has_end, options.includes("--end"));
    assert.equal(model.free_parameters, result.free_parameters);
    return result.free_parameters;
  };
  const smallest = init("--hidden", "1");
  assert.ok(init("--hidden", "3") > smallest);
  assert.ok(init("--hidden", "1", "--blocks", "2") > smallest);
  assert.ok(init("--hidden", "1", "--end") > smallest);
});
