import assert from "node:assert/strict";
import fs from "node:fs";
import { test } from "node:test";

import { realData, whyAbsent } from "../../scripts/real-data.mjs";
import { json, succeeds } from "./lohmm.mjs";

const skip = whyAbsent(realData());

for (const [name, sequences, atoms] of [
  ["events/sepsis.csv", 1050, 15214],
  ["events/mvad.csv", 712, 712 * 72],
  ["proteins/folds.seq", 376, 7950],
  ["proteins/domains.tsv", 2999],
  ["unix", 18680, 303628],
  ["rna/seed-14.2", 213],
  ["rna/folded-14.2", 213],
]) {
  test(`${name} imports with its published counts`, { skip }, () => {
    const found = json(["describe", realData(name)]);
    assert.equal(found.sequences, sequences);
    if (atoms !== undefined) {
      assert.equal(found.atoms, atoms);
    }
  });
}

test("the structure codes of the five folds give the atoms of folds.seq", { skip }, () => {
  const atomsById = (text) =>
    new Map([...text.matchAll(/^sequence\('?([^,']+)'?, [^,]+, (\[.*\])\)/gm)].map((m) => [m[1], m[2]]));
  const converted = atomsById(succeeds(["convert", realData("proteins/domains.tsv"), "-o", "-"]).stdout);
  const wanted = atomsById(fs.readFileSync(realData("proteins/folds.seq"), "utf8"));
  assert.equal(wanted.size, 376);
  for (const [id, atoms] of wanted) {
    assert.equal(converted.get(id), atoms, id);
  }
});
