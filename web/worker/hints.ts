// The core's remarks name command-line flags. On the page they name its controls instead.
import type { Failure } from "../../wasm/protocol";

const CONTROLS = new Map([
  ["skip-impossible", "the checkbox “Skip impossible”"],
  ["max-transitions", "“Max. transitions”"],
  ["max-file-size", "“File size” under Limits"],
  ["max-nesting", "“Nesting” under Limits"],
  ["max-states", "“States a step” under Limits"],
  ["max-memory", "“Memory” under Limits"],
  ["max-steps", "“Step limit” under Options"],
  ["window", "“Window”"],
  ["nodes", "“Nodes” under Options"],
  ["seconds", "“Seconds” under Options"],
  ["format", "“Format”"],
  ["label-from", "“Labels from”"],
  ["bin", "“Bins”"],
  ["layout", "“A row is”"],
  ["id-column", "“Case”"],
  ["time-columns", "“Time”"],
  ["activity-column", "“Activity”"],
  ["argument-columns", "“Arguments”"],
  ["label-column", "“Label”"],
  ["step-columns", "“Steps”"],
  ["structure-column", "“Structure”"],
  ["date-order", "“Date order”"],
  ["separator", "“Separator” under More"],
  ["header-line", "“Header line” under More"],
  ["decimal", "“Decimal mark” under More"],
  ["missing", "“Empty cells” under More"],
  ["predicate", "“Predicate” under More"],
  ["shell-form", "“Atoms”"],
  ["pause", "“Pause”"],
  ["keep-after", "“Keep after”"],
  ["keep-next", "“Keep next”"],
  ["rna-form", "“Form”"],
]);

/** What stands in single quotes is a user's text. */
const QUOTED_OR_FLAG = /(?<!\w)'[^']*'|--([a-z]+(?:-[a-z]+)*)/g;

/** Where a flag comes with values that the page spells differently. */
const PHRASES: [RegExp, string][] = [
  [/give --(date-order|decimal) [^"]*/, "choose a --$1"],
  [/give it with --file/, "add it with “Open files…”, or drop it on the page"],
  [/give --missing ''/, "clear --missing"],
  [/(--[a-z-]+), as ''/, "$1, to None"],
  [/(--[a-z-]+), or ''/, "$1, or None"],
  [/(--[a-z-]+) ''/, "$1 at None"],
  [/give (?=--)/g, "set "],
];

function reworded(text: string): string {
  const plain = PHRASES.reduce((words, [phrase, better]) => words.replace(phrase, better), text);
  return plain.replace(QUOTED_OR_FLAG, (all, flag = "") => CONTROLS.get(flag) ?? all);
}

/** Rewords the remarks in a reply's JSON. A result may be large, so it is not parsed. */
export function withPageHints(ok: boolean, json: string): string {
  if (ok) {
    return json.replace(/"(?:hint|message)":"(?:[^"\\]|\\.)*"/g, reworded);
  }
  const failure = JSON.parse(json) as Failure;
  for (const diagnostic of failure.diagnostics ?? []) {
    for (const part of ["message", "hint"] as const) {
      const words = reworded(diagnostic[part]);
      failure.message = failure.message.replace(diagnostic[part], () => words);
      diagnostic[part] = words;
    }
  }
  return JSON.stringify(failure);
}
