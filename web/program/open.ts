import type { Keeper } from "../core/keeper";
import { kindOf, LPAD, PRISM } from "../core/kinds";
import { chosenNames, type JsonObject, type NamedBytes, type NamedText, NO_FILES } from "../core/work";

/** Stands in the editor when interpretations or a bias come with no program. */
const EMPTY_LPAD = { name: "program.lpad", text: "% Write an LPAD here, or press Learn and then Use in editor.\n" };

const textOf = (bytes: Uint8Array) => new TextDecoder().decode(bytes);

/** A program knows its files by their paths within its folder. */
function withinFolder(files: NamedBytes[]): NamedBytes[] {
  const isOne = chosenNames(files.map(([name]) => name)).length === 1;
  return isOne ? files.map(([name, bytes]) => [name.slice(name.indexOf("/") + 1), bytes]) : files;
}

function includes(text: string, name: string): boolean {
  const names = [...text.matchAll(/^[^%\n]*\binclude\(\s*['"]?([^'")]+)/gm)].map(([, file]) => file);
  return names.includes(name) || names.includes(name.replace(/\.[^.]*$/, ""));
}

/** The program among `files` that none of them includes, nor `openText`. */
function mainProgram(files: NamedBytes[], openText: string): NamedBytes | undefined {
  const programs = files.filter(([name]) => kindOf(name).isProgram);
  const texts = [openText, ...programs.map(([, bytes]) => textOf(bytes))];
  const [main, other] = programs.filter(([name]) => !texts.some((text) => includes(text, name)));
  if (main && other) {
    throw new Error(`${main[0]} and ${other[0]} are both programs, and neither includes the other. Open one at a time.`);
  }
  return main ?? (openText === "" ? programs[0] : undefined);
}

/** The Learn view takes up the interpretations and the bias that have just been opened. */
function learnSettings(files: NamedBytes[]): JsonObject {
  const roles = files.map(([name]) => [name.endsWith(".bias") ? "learn.bias" : "learn.data", name]);
  return Object.fromEntries(roles);
}

function openProgram(keeper: Keeper, model: NamedText, files: NamedBytes[], view?: string): Promise<void> {
  const kind = kindOf(model.name);
  return keeper.open(model.name, {
    model,
    // An LPAD can be learned from the open sequences, so they stay.
    ...(kind === PRISM ? { data: { files: NO_FILES } } : { settings: learnSettings(files) }),
    programFiles: new Map(files),
    view: view ?? kind.view,
  });
}

/** Gives the editor's program more files to read. They replace any of the same names. */
function addProgramFiles(keeper: Keeper, files: NamedBytes[]): Promise<void> {
  const { work } = keeper;
  const what = files.length === 1 ? files[0]?.[0] : `${files.length} files`;
  const isLpad = kindOf(work.model.name) === LPAD;
  return keeper.openWork(what, {
    ...work,
    ...(isLpad && { view: "learn", settings: { ...work.settings, ...learnSettings(files) } }),
    programFiles: new Map([...work.programFiles, ...files]),
  });
}

/**
 * Opens any program among the files, and the files that are a program's own. Resolves to the others.
 * @param hasLohmm Whether one of them is a LOHMM, which is about to replace the editor's model.
 */
export async function takeProgramFiles(keeper: Keeper, opened: NamedBytes[], hasLohmm: boolean): Promise<NamedBytes[]> {
  const { model } = keeper.work;
  const held = kindOf(model.name);
  const inner = withinFolder(opened);
  const main = mainProgram(inner, held === PRISM ? model.text : "");
  if (main) {
    const kind = kindOf(main[0]);
    if (kind === LPAD && hasLohmm) {
      throw new Error(`${main[0]} came with another model. Open one at a time.`);
    }
    const own = inner.filter((file) => file !== main && kind.owns(file[0]));
    await openProgram(keeper, { name: main[0], text: textOf(main[1]) }, own);
    const taken = new Set([main, ...own].map(([, bytes]) => bytes));
    return opened.filter(([, bytes]) => !taken.has(bytes));
  }
  const own = hasLohmm ? [] : opened.filter(([name]) => (held.isProgram ? held : LPAD).owns(name));
  if (own.length > 0) {
    await (held.isProgram ? addProgramFiles(keeper, own) : openProgram(keeper, EMPTY_LPAD, own, "learn"));
  }
  return opened.filter((file) => !own.includes(file));
}
