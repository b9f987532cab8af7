import type { Editor } from "./editor";
import type { Engine } from "./engine";
import type { Keeper } from "./keeper";
import type { Surface } from "./surface";
import type { Ui } from "./ui";

/** A kind of file that a feature opens itself. */
export interface Claim {
  /** `head` is the text of the file's first 1,000 bytes. */
  matches(name: string, head: string): boolean;
  /** `others` were chosen with it, and are not opened otherwise. What it throws is shown to the user. */
  open(name: string, bytes: Uint8Array, others: ReadonlyMap<string, Uint8Array>): Promise<void>;
}

/** The parts of the page that a feature may connect to. */
export interface Page {
  ui: Ui;
  surface: Surface;
  engine: Engine;
  editor: Editor;
  /** For a feature with files of its own. */
  opener: { claim(claim: Claim): void };
  /** Has `open`, for a whole piece of work, and `note`, for what a feature keeps. */
  keeper: Keeper;
}
