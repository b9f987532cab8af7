import type { NamedText } from "./work";

/** Does, undoes or redoes the rest of a step. It calls `setModel` when the editor's turn comes. */
export type StepAction = (setModel: () => void) => void;

/** What the rest of the page may ask of the editor, which holds the model and the only history. */
export interface Editor {
  readonly name: string;
  readonly model: NamedText;
  readonly hasImportSettings: boolean;
  readonly canUndo: boolean;
  /** Called whenever the text or the name changes. */
  onChange: (() => void) | undefined;
  undo(): void;
  redo(): void;
  /** Replaces the whole model, as one step that can be undone. */
  replace(name: string, text: string): void;
  /** Takes a step, which may replace the model. The page's first has no `title`, and nothing to go back to. */
  step(title: string | undefined, model: NamedText | undefined, exchange?: StepAction): void;
  /** Resolves once the views know the text as it is now. */
  checked(): Promise<void>;
}
