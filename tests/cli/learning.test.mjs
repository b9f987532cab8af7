import assert from "node:assert/strict";
import fs from "node:fs";
import { test } from "node:test";

import { assertClose, dataOf, fails, json, modelOf } from "./lohmm.mjs";
import { read, scratch, succeeds } from "./lohmm.mjs";

/** Writes samples of the editing model and of its structureless start, labelled by folder. */
function labelled(at, folder, seed) {
  for (const name of ["editing", "editing-start"]) {
    fs.mkdirSync(at(`${folder}/${name}`), { recursive: true });
    const output = at(`${folder}/${name}/data.seq`);
    succeeds(["sample", modelOf(name), "-n", "20", "--seed", seed, "-o", output]);
  }
  return at(folder);
}

test("search writes a model whose log-likelihood is the one reported", (t) => {
  const at = scratch(t);
  succeeds(["sample", modelOf("editing"), "-n", "60", "-o", at("data.seq")]);
  const search = ["search", at("data.seq"), "--max-moves", "3", "-o", at("found.lohmm")];
  const found = json([...search, "--model", modelOf("editing-start")]);
  assertClose(json(["score", at("found.lohmm"), at("data.seq")]).loglik, found.loglik);
  assertClose(found.score, found.loglik - (found.transitions * Math.log(60)) / 2);
  assert.match(succeeds(search).stdout, /`latex` tends to use the same X/);
  fails(2, /--score must be mdl, bic or heldout/, [...search, "--score", "aic"]);
});

test("fisher gives a row a sequence, and writes CSV", (t) => {
  const at = scratch(t);
  const { parameters, scores } = json(["fisher", modelOf("brackets"), dataOf("brackets")]);
  assert.equal(parameters[1], "stack([r|S]) <- stack([s|S]) emits l");
  assertClose(scores[0][1], 0.5);
  assert.equal(scores[3], null);
  succeeds(["fisher", modelOf("brackets"), dataOf("brackets"), "-o", at("scores.csv")]);
  assert.equal(read(at("scores.csv")).split("\n")[1], "1,,0,0.5,-0.3,-0.2,0,0");
});

test("a classifier is evaluated, saved, and predicts as the evaluation did", (t) => {
  const at = scratch(t);
  const data = [labelled(at, "old", "1"), "--label-from", "folder", "--method", "plugin"];
  const fresh = labelled(at, "new", "2");
  assert.ok(json(["classify", "evaluate", ...data, "--folds", "4"]).accuracy > 0.8);
  const { accuracy } = json(["classify", "evaluate", ...data, "--test", fresh]);
  succeeds(["classify", "train", ...data, "-o", at("classifier.json")]);
  const predicted = json(["classify", "predict", at("classifier.json"), fresh]);
  assert.equal(predicted.sequences.length, 40);
  assert.equal(predicted.accuracy, accuracy);
  const why = succeeds(["classify", "predict", at("classifier.json"), fresh, "--explain", "1"]);
  assert.match(why.stdout, /rather than editing/);
});

test("classify refuses unlabelled data and protocols that conflict", () => {
  const evaluate = ["classify", "evaluate", dataOf("hmm")];
  fails(1, /no sequence has a label/, evaluate);
  fails(2, /--folds needs a whole number/, [...evaluate, "--folds", "1"]);
  fails(2, /only one of/, [...evaluate, "--folds", "loo", "--per-class", "3"]);
  fails(2, /--method must be naive-bayes/, [...evaluate, "--method", "svm"]);
});

test("init lists the data's values in a model's open domains", (t) => {
  const at = scratch(t);
  const open = "domain(d, _). predicate(o(d)). s <- start. s <- s emits o(_).";
  fs.writeFileSync(at("open.lohmm"), open);
  const train = (model) => succeeds(["train", at(model), dataOf("hmm"), "-o", at("out.lohmm")]);
  assert.match(train("open.lohmm").stderr, /open domains do not list 4 of the values/);
  succeeds(["init", dataOf("hmm"), "--model", at("open.lohmm"), "-o", at("filled.lohmm")]);
  assert.match(read(at("filled.lohmm")), /domain\(d, \[0, 1, 3, 2 \| _\]\)/);
  assert.equal(train("filled.lohmm").stderr, "");
});

test("search with no options tells what it found, and assess sets the model beside n-grams", (t) => {
  const at = scratch(t, { "days.txt": "wake eat work eat sleep\nwake eat play sleep\n".repeat(20) });
  const search = ["search", at("days.txt"), "--end", "-o", at("found.lohmm")];
  assert.match(succeeds(search).stdout, /What it found[^]*From small to large[^]*5-gram[^]*The model is \w+ /);
  const found = json([...search, "--max-transitions", "15"]);
  assert.ok(found.transitions <= 15);
  assert.ok(found.path.at(-1).heldout_logloss < found.path[0].heldout_logloss);

  const assess = ["assess", at("found.lohmm"), at("days.txt"), "--training", at("days.txt")];
  const { logloss, predictions, top5, baselines } = json(assess);
  assert.equal(predictions, 220);
  assertClose(logloss, -found.loglik / 220);
  assert.ok(top5 > 0.9);
  assert.deepEqual(baselines.map(({ name }) => name), ["bigram", "trigram", "5-gram"]);
  assert.match(succeeds(assess).stdout, /On 220 predictions[^]*model +\d\.\d{4} +[\d.]+% +[\d.]+%/);
  fails(2, /--max-transitions does not go with SAGEM/, [...search, "--max-transitions", "15", "--score", "mdl"]);
});
