// Writes the jobs' TypeScript types from the schema that the native program emits.
// Run as a program after `./run native`, it rewrites js/jobs.ts.
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { fieldComments } from "./comments.mjs";

/**
 * These three mirror cli/schema.cpp.
 * @typedef {{ key: string, type: string[], required: boolean, help: string, more: string, choices: string[], initial: string, usual: string }} Key
 * @typedef {{ name: string, is_input: boolean, keys: Key[] }} Struct
 * @typedef {{ name: string, request: string, result: string, progress: string | null }} Job
 */

/** @returns {{ public_jobs: Job[], structs: Struct[] }} */
export function jobSchema() {
  const program = process.env.LOHMM ?? fileURLToPath(new URL("../../build/native/lohmm", import.meta.url));
  return JSON.parse(execFileSync(program, ["--internal-schema"], { encoding: "utf8" }));
}

/**
 * @param {string[]} type
 * @returns {string}
 */
function typeOf([outer = "", ...inner]) {
  if (inner.length === 0) {
    return outer;
  }
  const item = typeOf(inner);
  if (outer === "optional") {
    return `${item} | null`;
  }
  return item.endsWith("null") ? `(${item})[]` : `${item}[]`;
}

/**
 * What an editor shows of a request's key, besides any comment.
 * @param {Key} key
 */
function sentencesOn({ help, more, choices, initial, usual }) {
  const plain = /^(\d|"[^"])/.test(initial) ? JSON.stringify(JSON.parse(initial)) : usual;
  return [
    help && `${help}.`,
    more,
    choices.length > 0 && `One of ${choices.map((choice) => `"${choice}"`).join(", ")}.`,
    plain && `Default: ${plain}.`,
  ];
}

/**
 * @param {Struct} struct
 * @param {Map<string, string>} comments
 */
function declarationOf({ name, is_input: isInput, keys }, comments) {
  const lines = keys.flatMap((key) => {
    const note = [comments.get(`${name}.${key.key}`), ...(isInput ? sentencesOn(key) : [])].filter(Boolean).join(" ");
    const field = `  ${key.key}${isInput && !key.required ? "?" : ""}: ${typeOf(key.type)};`;
    return note ? [`  /** ${note} */`, field] : [field];
  });
  return `export interface ${name} {\n${lines.join("\n")}\n}\n`;
}

/** @param {Map<string, string>} comments On the results' keys, as "TrainResult.loglik". */
export function jobTypes(comments = new Map()) {
  const { public_jobs: jobs, structs } = jobSchema();
  const limits = structs.find(({ name }) => name === "Limits")?.keys ?? [];
  const rows = jobs.map(
    ({ name, request, result, progress }) => `  ${name}: { request: ${request}; result: ${result}; progress: ${progress ?? "never"} };`,
  );
  return [
    "// Written by `node js/tools/types.mjs` from the jobs' descriptions. A key may be added, but never changed or removed.",
    'import type { Diagnostic } from "./api.js";\n',
    `export const JOB_NAMES: readonly string[] = [\n${jobs.map(({ name }) => `  "${name}",\n`).join("")}];\n`,
    `export const DEFAULT_LIMITS: Limits = { ${limits.map(({ key, initial }) => `${key}: ${initial}`).join(", ")} };\n`,
    `export interface Jobs {\n${rows.join("\n")}\n}\n`,
    ...structs.map((struct) => declarationOf(struct, comments)),
  ].join("\n");
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  writeFileSync(new URL("../jobs.ts", import.meta.url), jobTypes(fieldComments()));
}
