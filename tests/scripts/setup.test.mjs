// The scripts that get the dependencies, against a mock apt-get and a local repository.

import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { read, scratch } from "../cli/lohmm.mjs";

const inCheckout = (name) => fileURLToPath(new URL(`../../${name}`, import.meta.url));

/** Answers `indextargets` from $SOURCES, whose lines are "address|suite|origin|label". */
const mockApt = `#!/bin/sh
[ "$1" = indextargets ] || exit 0
case "$*" in
  *--no-release-info*) echo "$SOURCES" | awk -F '|' '{ print $1, $2 }' ;;
  *"Origin: Debian Label: Debian") echo "$SOURCES" | awk -F '|' '$3 == "Debian" && $4 == "Debian" { print $1 }' ;;
  *) exit 100 ;;
esac
`;

/** The address that debian-source.sh downloads from, or its complaint. */
function mirrorAmong(t, sources) {
  const at = scratch(t, { "bin/apt-get": mockApt });
  fs.chmodSync(at("bin/apt-get"), 0o755);
  const env = { ...process.env, PATH: at("bin") + path.delimiter + process.env.PATH, SOURCES: sources.join("\n") };
  const words = [at("cache"), "trixie", "imgui"];
  const { status, stderr } = spawnSync(inCheckout("scripts/debian-source.sh"), words, { env, encoding: "utf8" });
  return status === 0 ? /\] (\S+) trixie main\n$/.exec(read(at("cache/apt/trixie/sources.list")))[1] : stderr;
}

const others = [
  "https://vendor.example/debian/|bookworm|Vendor|Vendor",
  "https://notdebian.org/debian/|bookworm|Vendor|Vendor",
  "http://deb.debian.org/debian-security/|bookworm-security|Debian|Debian-Security",
  "mirror+file:/etc/apt/mirrors/debian-security.list/|bookworm-security|Debian|Debian-Security",
  "http://mirror.example/ubuntu/|jammy-updates|Ubuntu|Ubuntu",
];

for (const [when, asListed] of [
  ["after apt-get update", (source) => source],
  ["before any apt-get update", (source) => source.split("|", 2).join("|")],
]) {
  test(`Debian's mirror is found among other sources, ${when}`, (t) => {
    for (const [address, suite] of [
      ["http://deb.debian.org/debian/", "bookworm"],
      ["mirror+file:/etc/apt/mirrors/debian.list/", "bookworm"],
      ["http://mirror.example/debian/", "bookworm-updates"],
    ]) {
      assert.equal(mirrorAmong(t, [...others, `${address}|${suite}|Debian|Debian`].map(asListed)), address);
    }
  });

  test(`a third party's address is not taken for Debian's, ${when}`, (t) => {
    assert.equal(mirrorAmong(t, others.map(asListed)), "apt has no Debian mirror among its sources\n");
  });
}

test("every upstream is pinned by a commit's hash", () => {
  const pins = [...read(inCheckout("cmake/Dependencies.cmake")).matchAll(/UPSTREAM \S+ (\S+)\)/g)];
  assert.ok(pins.length > 0);
  for (const [, commit] of pins) {
    assert.match(commit, /^[0-9a-f]{40}$/);
  }
});

test("upstream gives the pinned commit, or nothing", (t) => {
  const at = scratch(t, {
    "upstream/file": "pinned",
    "clone.cmake": `include("${inCheckout("cmake/Fetch.cmake")}")\nlohmm_clone_upstream(\${INTO} \${URL} \${COMMIT})`,
  });
  const author = ["-c", "user.name=Test", "-c", "user.email=test@example.org", "-c", "commit.gpgsign=false"];
  const git = (...words) => execFileSync("git", [...author, ...words], { cwd: at("upstream"), stdio: "pipe" });
  git("init");
  git("add", "file");
  git("commit", "--message=Pinned");
  const pinned = String(git("rev-parse", "HEAD")).trim();
  fs.writeFileSync(at("upstream/file"), "later");
  git("commit", "--all", "--message=Later");
  const clone = (into, commit) => {
    const settings = [`-DINTO=${at(into)}`, `-DURL=file://${at("upstream")}`, `-DCOMMIT=${commit}`];
    execFileSync("cmake", [...settings, "-P", at("clone.cmake")], { stdio: "pipe" });
    return at(`${into}/source`);
  };
  assert.equal(read(path.join(clone("known", pinned), "file")), "pinned");
  assert.ok(!fs.existsSync(clone("unknown", "1".repeat(40))));
});
