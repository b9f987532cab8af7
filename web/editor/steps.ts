// The editor's history is the page's only one. Steps that reach beyond the text ride in it as effects.
import { invertedEffects } from "@codemirror/commands";
import { type EditorState, type StateCommand, StateEffect, StateField, type Transaction } from "@codemirror/state";
import type { StepAction } from "../core/editor";

export interface Step {
  /** Follows "Undo" or "Redo". */
  title: string;
  exchange?: StepAction | undefined;
}

export const takeStep = StateEffect.define<Step>();
export const rename = StateEffect.define<string>();

/** The file's name is part of the editor's state, so that Undo brings it back with the text. */
export const fileName = StateField.define<string>({
  create: () => "model.lohmm",
  update: (name, change) => change.effects.find((effect) => effect.is(rename))?.value ?? name,
});

export const undoableSteps = [
  fileName,
  invertedEffects.of((change) =>
    change.effects.flatMap((effect): StateEffect<unknown>[] => {
      if (effect.is(rename)) {
        return [rename.of(change.startState.field(fileName))];
      }
      return effect.is(takeStep) ? [effect] : [];
    }),
  ),
];

export function stepIn(changes: readonly Transaction[]): Step | undefined {
  return changes.flatMap(({ effects }) => effects).find((effect) => effect.is(takeStep))?.value;
}

/** What `command`, which is undo or redo, would act on; undefined if nothing. */
export function nextTitle(command: StateCommand, state: EditorState): string | undefined {
  let title: string | undefined;
  command({ state, dispatch: (change) => void (title = stepIn([change])?.title ?? "the typing") });
  return title;
}
