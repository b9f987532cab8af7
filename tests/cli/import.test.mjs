// Reading data from the command line: its words, its questions and its streams.

import assert from "node:assert/strict";
import { test } from "node:test";
import { fileURLToPath } from "node:url";

import { fails, json, lohmm, scratch, shell, succeeds } from "./lohmm.mjs";

const sample = (name) => fileURLToPath(new URL(`../cases/import/${name}`, import.meta.url));
const converted = (...words) => succeeds(["convert", ...words, "-o", "-"]).stdout;

test("--flag= is an empty value, and leaves the next word alone", () => {
  const file = sample("labelled.csv");
  assert.match(converted(file), /, p, \[a, b\]/);
  assert.match(converted(file, "--missing=", "--label-from=none"), /, _, \[a, b\]/);
});

test("a value in square brackets keeps them", (t) => {
  const at = scratch(t, { "a.csv": 'case,"[a,b]",other\n1,x,y\n' });
  assert.match(converted(at("a.csv"), "--activity-column", "[a,b]"), /\[x\]/);
});

test("a question gives flags that can be pasted into a shell", (t) => {
  const at = scratch(t, { "a.csv": "id,first way,other\n1,a|b,c|d|c\n2,b|a|a,d|c\n" });
  const question = lohmm(["convert", at("a.csv"), "-o", "-"]);
  assert.equal(question.status, 1);
  assert.equal(question.stdout, "");
  const [flags] = question.stderr.match(/^ +--.*/m);
  const answer = shell(`"$0" convert "$1" -o - ${flags}`, [at("a.csv")]);
  assert.match(answer.stdout, /\[b, a, a\]/);
});

test("deeply nested JSON is an error", () => {
  const words = ["classify", "predict", sample("deep-classifier.json.gz"), sample("two-atoms.txt")];
  fails(1, /nested more than 64 deep/, words);
});

test("a large XES file is streamed to its end", (t) => {
  const trace = '<trace><event><string key="concept:name" value="a"/></event></trace>\n';
  const at = scratch(t, { "whole.xes": `<log>\n${trace.repeat(3000)}</log>`, "cut.xes": `<log>\n${trace.repeat(3000)}` });
  assert.equal(json(["describe", at("whole.xes")]).atoms, 3000);
  fails(1, /cut.xes:3002:1: error: the XML ends before/, ["describe", at("cut.xes")]);
});
