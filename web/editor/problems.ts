import type { Diagnostic as Mark } from "@codemirror/lint";
import type { Text } from "@codemirror/state";
import type { Diagnostic } from "../../wasm/protocol";
import { byId, create } from "../core/dom";

/** What the editor reads of the result of the job `check`. */
export interface CheckResult {
  ok: boolean;
  diagnostics: Diagnostic[];
  fixable?: boolean;
  fixed_text?: string | null;
  model?: { transitions: number; free_parameters: number } | null;
  program?: { kind: string; clauses: number; declarations: number } | null;
}

const MOST_LISTED = 50;

/** The core counts columns in code points from 1, the editor in UTF-16 units. */
export function offsetOf(text: Text, line: number, column: number): number {
  const found = text.line(Math.min(line, text.lines));
  return found.from + [...found.text].slice(0, Math.max(0, column - 1)).join("").length;
}

export function marksFor(text: Text, diagnostics: Diagnostic[]): Mark[] {
  return diagnostics
    .filter(({ line }) => line > 0)
    .map(({ severity, message, hint, line, column, length }) => ({
      from: offsetOf(text, line, column),
      to: offsetOf(text, line, column + length),
      severity: severity === "note" ? "info" : severity,
      message: hint ? `${message}\n${hint}` : message,
    }));
}

function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

function verdictOn({ ok, model, program, diagnostics }: CheckResult): string {
  if (ok && program) {
    const { kind, clauses, declarations } = program;
    const choices = kind === "lpad" ? `${declarations.toLocaleString("en")} with a choice` : counted(declarations, "switch declaration");
    return `${counted(clauses, "clause")}, ${choices}`;
  }
  if (ok && model) {
    const parameters = counted(model.free_parameters, "free parameter");
    return `${counted(model.transitions, "transition")}, ${parameters}`;
  }
  return counted(diagnostics.filter(({ severity }) => severity === "error").length, "error");
}

/** Fills in the verdict and the list of problems under the editor. */
export function showProblems(result: CheckResult, onChoose: (problem: Diagnostic) => void): void {
  const verdict = byId("verdict", HTMLElement);
  verdict.textContent = verdictOn(result);
  verdict.classList.toggle("failed", !result.ok);
  byId("fix", HTMLElement).hidden = !result.fixable;
  const items = result.diagnostics.slice(0, MOST_LISTED).map((problem) => {
    const { severity, line, message, hint } = problem;
    const place = line > 0 ? `Line ${line}, ${severity}` : severity;
    const button = create("button", `${place}: ${message}`, create("small", hint));
    button.className = severity;
    button.onclick = () => onChoose(problem);
    return create("li", button);
  });
  byId("problems", HTMLElement).replaceChildren(...items);
}
