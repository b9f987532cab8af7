// The check for includes that only a neighbour supplies.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { planFor } from "../../scripts/cpp/shared-headers.mjs";
import { scratch } from "../cli/lohmm.mjs";

const script = fileURLToPath(new URL("../../scripts/compile-alone.mjs", import.meta.url));

/** Enough neighbours that the headers in question are precompiled. */
const neighbours = Object.fromEntries(
  [1, 2, 3, 4, 5].map((n) => [`core/a/${n}.cpp`, `#include <bitset>\n#include "a/shape.h"\nShape shape${n};\n`]),
);
const sound = { "core/a/shape.h": "#pragma once\n#include <cstdint>\nstruct Shape {};\n", ...neighbours };

/** A configured checkout with these files. `check` gives the script's output and the files that it blames. */
function checkout(t, files) {
  const at = scratch(t, files);
  const root = fs.realpathSync(at());
  const sources = Object.keys(files).filter((name) => name.endsWith(".cpp"));
  const commands = sources.map((name) => ({
    file: `${root}/${name}`,
    command: `c++ "-I${root}/core" -std=c++20 -o out.o -c ${name}`,
  }));
  fs.mkdirSync(at("build/native"), { recursive: true });
  fs.writeFileSync(at("build/native/compile_commands.json"), JSON.stringify(commands));
  const options = { cwd: root, env: { ...process.env, XDG_CACHE_HOME: at("cache") }, encoding: "utf8" };
  const check = () => {
    const { status, stdout } = spawnSync(process.execPath, [script, ...Object.keys(files)], options);
    return { status, stdout, blamed: (stdout.match(/^\S+(?=:1:1: error: this does not compile)/gm) ?? []).sort() };
  };
  const input = sources.map((name) => `#include "${name}"\n`).join("");
  const joined = () => spawnSync("clang++", ["-Icore", "-fsyntax-only", "-x", "c++", "-"], { ...options, input });
  return { at, check, joined };
}

test("an include that only a neighbour supplies is found, though the joined files compile", (t) => {
  const { check, joined } = checkout(t, {
    ...sound,
    "core/a/lacks_own.cpp": "#include <bitset>\nShape other;\n",
    "core/a/lacks_standard.cpp": '#include "a/shape.h"\nstd::bitset<3> bits;\n',
    "core/a/switched_off.cpp": "#if 0\n#include <bitset>\n#endif\nstd::bitset<3> unset;\n",
    "core/a/lacking.h": "#pragma once\nextern std::bitset<3> bits;\n",
    "core/a/in_template.h": "#pragma once\ntemplate <int Size>\nvoid unused() { std::bitset<Size> bits; }\n",
    "core/a/includes_too_late.cpp": '#include "a/lacking.h"\n#include <bitset>\n#include "a/shape.h"\n',
  });
  assert.equal(joined().status, 0);
  const { status, blamed } = check();
  assert.equal(status, 1);
  const faulty = ["in_template.h", "lacking.h", "lacks_own.cpp", "lacks_standard.cpp", "switched_off.cpp"];
  assert.deepEqual(blamed, faulty.map((name) => `core/a/${name}`));
});

test("a pass is remembered until a header changes", (t) => {
  const { at, check } = checkout(t, { ...sound, "core/a/byte.cpp": '#include "a/shape.h"\nstd::uint8_t byte;\n' });
  assert.deepEqual(check(), { status: 0, stdout: "7 to check, 0 passed before\n", blamed: [] });
  assert.deepEqual(check(), { status: 0, stdout: "0 to check, 7 passed before\n", blamed: [] });
  fs.writeFileSync(at("core/a/shape.h"), "#pragma once\nstruct Shape {};\n");
  assert.deepEqual(check().blamed, ["core/a/byte.cpp"]);
});

test("files share the headers that all of them include, and no other", (t) => {
  const before = process.cwd();
  process.chdir(scratch(t, { ...sound, "core/a/plain.cpp": "" })());
  const plan = planFor([...Object.keys(neighbours), "core/a/plain.cpp"]);
  process.chdir(before);
  const shared = { headers: ["<bitset>", "core/a/shape.h", "<cstdint>"], files: Object.keys(neighbours), branches: [] };
  assert.deepEqual(plan, { headers: [], files: ["core/a/plain.cpp"], branches: [shared] });
});
