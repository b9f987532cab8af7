// The kinds of model. A file's name gives its kind; ui/model_kind.h has the same list.

export interface Kind {
  /** As in a workspace file. */
  id: "lohmm" | "prism" | "lpad";
  extension: string;
  /** The view that it opens in. */
  view: string;
  isProgram: boolean;
  /** Which of the files beside it are its own. The others are sequence data. */
  owns(file: string): boolean;
}

const LOHMM: Kind = { id: "lohmm", extension: ".lohmm", view: "graph", isProgram: false, owns: () => false };
export const PRISM: Kind = { id: "prism", extension: ".psm", view: "program", isProgram: true, owns: () => true };
export const LPAD: Kind = {
  id: "lpad",
  extension: ".lpad",
  view: "query",
  isProgram: true,
  owns: (file) => /\.(int|bias)$/.test(file),
};

export const KINDS: Kind[] = [LOHMM, PRISM, LPAD];

export function kindOf(name: string): Kind {
  return KINDS.find(({ extension }) => name.endsWith(extension)) ?? LOHMM;
}
