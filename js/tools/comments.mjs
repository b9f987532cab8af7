// The documentation comments on the fields of the jobs' structs. A program cannot emit its own
// comments, so these come from clang's syntax tree.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";

/** @typedef {{ kind?: string, name?: string, text?: string, inner?: Node[] }} Node */

/**
 * @param {Node} node
 * @returns {string}
 */
const textOf = ({ kind, text = "", inner = [] }) => (kind === "TextComment" ? text : inner.map(textOf).join(""));

/**
 * @param {Node} owner
 * @returns {[string, string][]}
 */
function commentsUnder({ name, inner = [] }) {
  return inner.flatMap((node) =>
    node.kind === "FieldDecl" ? [[`${name}.${node.name}`, textOf(node).replace(/\s+/g, " ").trim()]] : commentsUnder(node),
  );
}

/** By names such as "TrainResult.loglik". */
export function fieldComments() {
  const core = fileURLToPath(new URL("../../core", import.meta.url));
  const dump = ["-Xclang", "-ast-dump=json", "-Xclang", "-ast-dump-filter=lohmm"];
  const flags = ["-std=c++20", "-fsyntax-only", "-w", `-I${core}`, ...dump, "-xc++", `${core}/jobs/all.h`];
  const trees = execFileSync("clang++", flags, { encoding: "utf8", maxBuffer: 2 ** 29 });
  // There is one tree for each namespace block.
  return new Map(commentsUnder({ inner: JSON.parse(`[${trees.replaceAll("\n}\n{\n", "},{")}]`) }));
}
