// Derives the jobs' TypeScript types from the structs in core/. Run as a program, it rewrites js/jobs.ts.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

/** Each public job: the prefix of its structs, and the keys that a request must have. */
const JOBS = {
  describe: ["Describe", "data"],
  convert: ["Convert", "data"],
  init: ["Init", "data"],
  translate: ["Translate", "model"],
  check: ["Check", "model"],
  train: ["Train", "model", "data"],
  search: ["Search", "data"],
  score: ["Score", "model", "data"],
  assess: ["Assess", "model", "data"],
  decode: ["Decode", "model", "data"],
  sample: ["Sample", "model"],
  fisher: ["Fisher", "model", "data"],
  evaluate: ["Evaluate", "data"],
  classify_train: ["ClassifyTrain", "data"],
  classify_predict: ["Predict", "classifier", "data"],
  prism: ["Prism", "program"],
  lpad_query: ["LpadQuery", "program"],
  lpad_sample: ["LpadSample", "program"],
  lpad_score: ["LpadScore", "program", "data"],
  lpad_learn: ["LpadLearn", "data"],
};
/** The keys that are for the page alone, and that the package's declarations leave out. */
const INTERNAL_KEYS = [
  "TrainRequest.first_run",
  "TrainProgress.planned_runs",
  "TrainProgress.training_atoms",
  "TrainProgress.heldout_atoms",
  "TrainProgress.best_text",
  "SearchStep.text",
  "PrismRequest.explain",
  "PrismResult.support",
  "LpadLearnProgress.best",
];
/** @type {Record<string, string>} */
const SCALARS = { bool: "boolean", double: "number", size_t: "number", uint32_t: "number", uint64_t: "number", string: "string" };

const core = fileURLToPath(new URL("../../core", import.meta.url));
const headers = readdirSync(core, { recursive: true, encoding: "utf8" })
  .filter((name) => name.endsWith(".h"))
  .map((name) => readFileSync(`${core}/${name}`, "utf8"))
  .join("\n");
const bodies = new Map(
  [...headers.matchAll(/^struct (\w+) \{\n(.*?)^\};/gms)].flatMap(([, name = "", body = ""]) =>
    body.includes("LOHMM_FIELDS") ? [[name, body]] : [],
  ),
);

/** @param {string} struct */
function fieldsOf(struct) {
  const body = bodies.get(struct) ?? "";
  const keys = /LOHMM_FIELDS\(([^)]*)\)/.exec(body)?.[1]?.match(/\w+/g) ?? [];
  if (keys.length === 0) {
    throw new Error(`core/ has no struct ${struct} with LOHMM_FIELDS.`);
  }
  return keys
    .filter((key) => !INTERNAL_KEYS.includes(`${struct}.${key}`))
    .map((key) => {
      const declaration = new RegExp(`((?: */// .*\\n)*) *(\\w\\S*) ${key}(?: = (.*?)|\\{.*?\\})?;(?: *///< (.*))?`);
      const [, above = "", type, initial = "", beside = ""] = declaration.exec(body) ?? [];
      if (!type) {
        throw new Error(`The declaration of ${struct}::${key} was not understood.`);
      }
      const words = `${above.replaceAll("///", "")} ${beside}`.replace(/\s+/g, " ").trim();
      return { key, type: type.replaceAll("std::", ""), initial: initial.replaceAll("'", ""), words };
    });
}

export function jobTypes() {
  /** @type {Map<string, string>} */
  const declared = new Map();

  /** @type {(type: string, isInput: boolean) => string} */
  const typeOf = (type, isInput) => {
    const [, wrapper, inner = ""] = /^(optional|vector)<(.*)>$/.exec(type) ?? [];
    if (!wrapper) {
      return SCALARS[type] ?? (type === "Diagnostic" ? type : declare(type, isInput));
    }
    const item = typeOf(inner, isInput);
    return wrapper === "optional" ? `${item} | null` : item.endsWith("null") ? `(${item})[]` : `${item}[]`;
  };

  /** @type {(struct: string, isInput: boolean, required?: string[]) => string} */
  const declare = (struct, isInput, required = []) => {
    if (!declared.has(struct)) {
      const lines = fieldsOf(struct).flatMap(({ key, type, initial, words }) => {
        const note = `${words} ${isInput && /^[\d"]/.test(initial) ? `Default: ${initial}.` : ""}`.trim();
        const field = `  ${key}${isInput && !required.includes(key) ? "?" : ""}: ${typeOf(type, isInput)};`;
        return note ? [`  /** ${note} */`, field] : [field];
      });
      declared.set(struct, `export interface ${struct} {\n${lines.join("\n")}\n}\n`);
    }
    return struct;
  };

  declare("Limits", true);
  const jobs = Object.entries(JOBS).map(([job, [prefix, ...required]]) => {
    const request = declare(`${prefix}Request`, true, required);
    const result = declare(`${prefix}Result`, false);
    const progress = bodies.has(`${prefix}Progress`) ? declare(`${prefix}Progress`, false) : "never";
    return `  ${job}: { request: ${request}; result: ${result}; progress: ${progress} };`;
  });
  const limits = fieldsOf("Limits").map(({ key, initial }) => `${key}: ${initial}`);
  return [
    "// Written by `node js/tools/types.mjs` from the headers in core/. A key may be added, but never changed or removed.",
    'import type { Diagnostic } from "./api.js";\n',
    `export const JOB_NAMES: readonly string[] = [\n${Object.keys(JOBS).map((job) => `  "${job}",\n`).join("")}];\n`,
    `export const DEFAULT_LIMITS: Limits = { ${limits.join(", ")} };\n`,
    `export interface Jobs {\n${jobs.join("\n")}\n}\n`,
    ...declared.values(),
  ].join("\n");
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  writeFileSync(new URL("../jobs.ts", import.meta.url), jobTypes());
}
