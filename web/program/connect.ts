import type { Files } from "../../wasm/lane";
import { attempt } from "../core/notices";
import type { Page } from "../core/page";

/** See ui/platform/program.h. */
export interface ProgramHost {
  program(): string;
  copyProgram(name: string): void;
  closeProgramFiles(): void;
}

/** A goal that goes on over several lines is not offered. */
function exampleGoals(text: string): string[] {
  const lines = text.matchAll(/^[ \t]*%+[ \t]*(?:\|[ \t]*)?\?-[ \t]*(\S.*?)\.[ \t]*(?:%.*)?$/gm);
  // PRISM's own examples begin by loading themselves.
  const goals = [...lines].map(([, goal = ""]) => goal).filter((goal) => !/^prism\(/.test(goal));
  return [...new Set(goals)];
}

export function connectProgram({ editor, engine, keeper }: Page): ProgramHost {
  let seen: { name: string; text: string; files: Files } | undefined;
  let edition = 0;
  let json = "";
  return {
    program() {
      const { name } = editor;
      const text = engine.texts.get(name) ?? "";
      const files = engine.programFiles;
      if (seen?.name !== name || seen.text !== text || seen.files !== files) {
        seen = { name, text, files };
        edition += 1;
        json = JSON.stringify({ name, edition, files: [...files.keys()], goals: exampleGoals(text) });
      }
      return json;
    },
    copyProgram: (name) => void engine.texts.set(name, editor.model.text),
    closeProgramFiles: () =>
      attempt("Could not close the files", () =>
        keeper.openWork("the program without its files", { ...keeper.work, programFiles: new Map() }),
      ),
  };
}
