// Everything here is public, and stays compatible between releases.

/** A remark on the input. */
export interface Diagnostic {
  severity: "error" | "warning" | "note";
  message: string;
  /** What to do about it; may be empty. */
  hint: string;
  file: string;
  /** From 1; 0 where the remark has no place. */
  line: number;
  column: number;
}

export class LohmmError extends Error {
  override readonly name = "LohmmError";
  readonly kind: "input" | "cancelled" | "memory" | "internal";
  readonly diagnostics: Diagnostic[];
  /** Of a cancelled `train`, `search` or `lpad_learn`: the text of the best model so far, if there was one. */
  readonly best: string | undefined;

  constructor(
    kind: LohmmError["kind"],
    message: string,
    details: { diagnostics?: Diagnostic[]; best?: string; cause?: unknown } = {},
  ) {
    super(message, details);
    this.kind = kind;
    this.diagnostics = details.diagnostics ?? [];
    this.best = details.best;
  }
}
