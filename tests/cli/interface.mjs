// The program's public interface as plain data, in the form of tests/fixtures/interface-1.json.

import { jobTypes } from "../../js/tools/types.mjs";
import { succeeds } from "./lohmm.mjs";

/** For each command, its flags, each with whether it takes a value. */
export function flagsByCommand() {
  const listed = succeeds(["--help"]).stdout.split("Commands:\n")[1].split("\n\n")[0];
  const names = listed.split("\n").map((line) => line.trim().split("  ")[0]);
  return Object.fromEntries(names.map((name) => [name, flagsOf(name)]));
}

function flagsOf(command) {
  const help = succeeds([...command.split(" "), "--help"]).stdout.split("Examples:")[0];
  return [...help.matchAll(/^ {2}(-\S+)( \S+)?/gm)].flatMap(([, spellings, value]) =>
    spellings.split(",").map((flag) => (value ? `${flag}=` : flag)),
  );
}

/** For each job, a line for each key at any depth, such as "result.steps[].gain: number". */
export function keysByJob() {
  const text = jobTypes();
  const structs = new Map([...text.matchAll(/^export interface (\w+) \{\n(.*?)^\}/gms)].map(([, name, body]) => [name, body]));
  const keysOf = (path, type) => {
    const [, name, lists] = /^(\w+)((?:\[\])*)/.exec(type) ?? [];
    const fields = [...(structs.get(name) ?? "").matchAll(/^ {2}(\w+)(\??): (.*);$/gm)];
    if (fields.length === 0) {
      return [`${path}: ${type}`];
    }
    return fields.flatMap(([, key, optional, inner]) => keysOf(`${path}${lists}.${key}${optional}`, inner));
  };
  const jobs = structs.get("Jobs").matchAll(/^ {2}(\w+): \{ request: (\w+); result: (\w+); progress: (\w+) \}/gm);
  return Object.fromEntries(
    [...jobs].map(([, job, request, result, progress]) => [
      job,
      [...keysOf("request", request), ...keysOf("result", result), ...(progress === "never" ? [] : keysOf("progress", progress))],
    ]),
  );
}
