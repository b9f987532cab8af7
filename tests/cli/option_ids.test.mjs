// A diagnostic names an option by its id, which no compiler checks.

import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { test } from "node:test";

import { flagsByCommand } from "./interface.mjs";
import { read } from "./lohmm.mjs";

const core = new URL("../../core/", import.meta.url);
const sources = readdirSync(core, { recursive: true })
  .filter((name) => name.endsWith(".cpp"))
  .map((name) => read(new URL(name, core)));

test("every id in the core's diagnostics is that of an option", () => {
  const flags = Object.values(flagsByCommand()).flat();
  const ids = sources.flatMap((text) => [...text.matchAll(/(?:option_name|option_setting|ask_for_option)\(\s*"([^"]*)"/g)]).map(([, id]) => id);
  assert.ok(ids.includes("max-states"));
  assert.deepEqual(ids.filter((id) => !flags.includes(`--${id}`) && !flags.includes(`--${id}=`)), []);
});
