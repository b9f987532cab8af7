// Remembers that a file has passed a check, under a hash of all that the result depends on. Clones
// share the cache, so only what changed is checked again.

import { createHash } from "node:crypto";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import process from "node:process";
import { flagsOf, impliedFlagsOf, presetOf } from "./commands.mjs";
import { memoised, textOf, withHeaders } from "./sources.mjs";

const cacheHome = process.env.XDG_CACHE_HOME || path.join(os.homedir(), ".cache");

/** @param {string} text */
const hash = (text) => createHash("sha256").update(text).digest("hex");
const hashOfFile = memoised((file) => hash(textOf(file)));

export class Passes {
  /**
   * @param {string} check Names the folder in the cache.
   * @param {string[]} settings What else decides the result, such as the tool's version.
   */
  constructor(check, settings) {
    this.folder = path.join(cacheHome, "lohmm", `${check}-passes`);
    this.settings = hash(JSON.stringify(settings));
    fs.mkdirSync(this.folder, { recursive: true });
  }

  /**
   * The files that have not passed before. It prints their number.
   * @param {string[]} files
   */
  unchecked(files) {
    const left = files.filter((file) => !fs.existsSync(this.#stampOf(file)));
    process.stdout.write(`${left.length} to check, ${files.length - left.length} passed before\n`);
    return left;
  }

  /** @param {string} file */
  remember(file) {
    // A file that was edited during the check has not passed.
    if (withHeaders(file).every((input) => fs.readFileSync(input, "utf8") === textOf(input))) {
      fs.writeFileSync(this.#stampOf(file), "");
    }
  }

  /** @param {string} file */
  #stampOf(file) {
    const flags = [flagsOf(file).replaceAll(process.cwd(), ""), ...impliedFlagsOf(presetOf(file))];
    const inputs = withHeaders(file).map((input) => [input, hashOfFile(input)]);
    return path.join(this.folder, hash(JSON.stringify([this.settings, flags, inputs])));
  }
}
