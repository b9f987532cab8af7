import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { scratch } from "./lohmm.mjs";

const hasTypeScript = existsSync(new URL("../../node_modules/typescript", import.meta.url));
const withTypeScript = { skip: !hasTypeScript && "it needs the TypeScript compiler: run npm ci" };

/** Checks the files called `names`, in a checkout that holds `files`. */
function check(t, files, names = Object.keys(files)) {
  const script = fileURLToPath(new URL("../../scripts/layers.mjs", import.meta.url));
  return spawnSync(process.execPath, [script, ...names], { cwd: scratch(t, files)(), encoding: "utf8" });
}

test("the check of includes finds those that run up or across", (t) => {
  const files = {
    "core/logic/a.h": '#include "data/b.h"\n#include <fstream>\n',
    "core/data/b.h": '#include "logic/a.h"\n#include <vector>\n',
    "core/lpad/c.h": '#include "../prism/d.h"\n',
    "core/prism/d.h": '#include "data/b.h"\n',
    "ui/e.cpp": '#include "prism/d.h"\n',
  };
  const { status, stderr } = check(t, files);
  assert.equal(status, 1);
  assert.deepEqual(stderr.match(/^[^:]+:\d+/gm), ["core/logic/a.h:1", "core/logic/a.h:2", "core/lpad/c.h:1", "ui/e.cpp:1"]);
});

test("the check of imports finds those that run up or across, however they are written", withTypeScript, (t) => {
  const { status, stderr } = check(t, {
    "wasm/a.ts": 'import "highs";\n// import "../js/b";\nconst text = \'import "../js/b"\';\n',
    "wasm/up.ts": 'export * from "../js/b.js";\n',
    "js/b.ts": 'import "../wasm/a";\nimport type {\n  C,\n} from "../web/core/c";\n',
    "js/tools/pack.mjs": '/** @typedef {import("../../web/core/c").C} C */\nexport {};\n',
    "web/core/c.ts": 'import "../../wasm/a";\n',
    "web/core/up.ts": 'type D = import("../keep/d").D;\n',
    "web/keep/d.ts": 'import "../core/c";\nimport "../../wasm/a";\n',
    "web/editor/e.ts": 'import "../core/c";\nawait import("../keep/d");\n',
    "web/main.ts": 'import "./editor/e";\nimport "./keep/d";\n',
    "tests/f.mjs": 'import "../js/tools/pack.mjs";\n',
  });
  assert.equal(status, 1);
  assert.deepEqual(stderr.trim().split("\n").sort(), [
    "js/b.ts:4: error: js may not import web/core/c.ts",
    "js/tools/pack.mjs:1: error: js may not import web/core/c.ts",
    "wasm/up.ts:1: error: wasm may not import js/b.ts",
    "web/core/up.ts:1: error: web/core may not import web/keep/d.ts",
    "web/editor/e.ts:2: error: web/editor may not import web/keep/d.ts",
  ]);
});

test("it finds a circle that a type closes, from any one of its files", withTypeScript, (t) => {
  const files = {
    "wasm/a.ts": 'import "./b";\nimport "./shared";\n',
    "wasm/b.ts": 'import "./c";\nimport "./shared";\n',
    "wasm/c.ts": 'import type { A } from "./a";\n',
    "wasm/shared.ts": "",
  };
  const { status, stderr } = check(t, files, ["wasm/a.ts"]);
  assert.equal(status, 1);
  assert.equal(stderr, "wasm/c.ts:1: error: imports run in a circle: wasm/a.ts -> wasm/b.ts -> wasm/c.ts -> wasm/a.ts\n");
});

test("a folder of source may hold 24 units, and one of tests any number", (t) => {
  const units = (folder, count, ...extensions) =>
    Array.from({ length: count }, (_, n) => extensions.map((extension) => [`${folder}/unit${n}${extension}`, ""])).flat();
  const files = [...units("ui/full", 24, ".cpp", ".h"), ...units("ui/crowded", 25, ".h"), ...units("tests/logic", 25, ".cpp")];
  const { status, stderr } = check(t, Object.fromEntries(files));
  assert.equal(status, 1);
  assert.equal(stderr, "ui/crowded: error: 25 units are more than 24; group them in folders\n");
});
