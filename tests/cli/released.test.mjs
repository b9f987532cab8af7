// Nothing of a released interface may be lost. The fixture is never written again.

import assert from "node:assert/strict";
import { test } from "node:test";

import { flagsByCommand, keysByJob } from "./interface.mjs";
import { read } from "./lohmm.mjs";

const released = JSON.parse(read(new URL("../fixtures/interface-1.json", import.meta.url)));

function lost(before, now, stillServes) {
  return Object.entries(before).flatMap(([name, entries]) =>
    entries.filter((entry) => !now[name]?.some((other) => stillServes(other, entry))).map((entry) => `${name}: ${entry}`),
  );
}

test("every released command has its released flags", () => {
  assert.deepEqual(lost(released.flags, flagsByCommand(), Object.is), []);
});

test("every released job has its released keys, with their types", () => {
  // A request may come to accept null as well; a result may not come to hold it.
  const stillServes = (now, before) => now === before || (before.startsWith("request.") && now === `${before} | null`);
  assert.deepEqual(lost(released.keys, keysByJob(), stillServes), []);
});
