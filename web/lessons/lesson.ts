// A lesson's way through the core: reading it, gathering its files, and grading.
import type { Files } from "../../wasm/lane";
import type { FileContent } from "../../wasm/protocol";
import { loadAsset } from "../core/assets";
import type { Engine } from "../core/engine";
import { kindOf, PRISM } from "../core/kinds";

/** See core/lessons/lesson.h. */
interface Attachment {
  name: string;
  text: string;
  example: string;
}

export interface Lesson {
  title: string;
  summary: string;
  view: string;
  settings: string;
  sampled: string;
  real: string;
  ask: string;
  text: string;
  exercise: string;
  hint: string;
  solved: string;
  model: Attachment;
  data: Attachment[];
  figures: string[];
}

export interface LessonFile {
  name: string;
  content: FileContent;
}

/** The lesson's own model, with all its data as one .seq file, or else with a program's files. */
export interface Materials {
  model: { name: string; text: string };
  data: Files;
  programFiles: Files;
}

/** See core/jobs/page/lesson.h. */
export interface Figure {
  name: string;
  value: number;
  text: string;
}

export interface Grade {
  passed: boolean;
  checks: { goal: string; passed: boolean; finding: string }[];
}

// No file that a user opens has a name that begins with a slash.
const LESSON = "/graded.lesson";
const ORIGINAL = "/original.lohmm";
const DATA = "/lesson.seq";
/** See ui/views/program/queries.cpp. */
const SWITCHES = "/switches";

export function textOf(content: FileContent): string {
  return typeof content === "string" ? content : new TextDecoder().decode(content);
}

export async function readLesson(engine: Engine, { name, content }: LessonFile): Promise<Lesson> {
  return JSON.parse(await engine.ask("lesson", { lesson: name }, new Map([[name, content]])));
}

async function contentOf({ text, example }: Attachment): Promise<FileContent> {
  return example ? loadAsset(`examples/${example}`) : text;
}

export function dataNameOf(file: LessonFile, { data: [first, second] }: Lesson): string {
  const isReady = !second && first?.name.endsWith(".seq");
  return isReady && first ? first.name : `${file.name.replace(/^(.*\/)?(\d+-)?|\.[^.]*$/g, "")}.seq`;
}

export async function gatherMaterials(engine: Engine, file: LessonFile, lesson: Lesson): Promise<Materials> {
  const model = { name: lesson.model.name, text: textOf(await contentOf(lesson.model)) };
  const files = new Map(await Promise.all(lesson.data.map(async (one) => [one.name, await contentOf(one)] as const)));
  if (kindOf(model.name).isProgram) {
    return { model, data: new Map(), programFiles: files };
  }
  const name = dataNameOf(file, lesson);
  if (files.size === 1 && files.has(name)) {
    return { model, data: files, programFiles: new Map() };
  }
  // Other formats are read with the import settings in the model.
  const request = { data: [...files.keys()], model: ORIGINAL };
  const { text } = JSON.parse(await engine.ask("convert", request, files.set(ORIGINAL, model.text)));
  return { model, data: new Map([[name, text]]), programFiles: new Map() };
}

export async function grade(
  engine: Engine,
  file: LessonFile,
  materials: Materials,
  work: { editor: string; answer: string; figures: Figure[] },
): Promise<Grade> {
  // Session::fill in ui/session.cpp gives the made models these names.
  const made = (kind: string) => (engine.texts.get(`/${kind}.lohmm`) ? `/${kind}.lohmm` : "");
  const kind = kindOf(materials.model.name);
  const original = `/original${kind.extension}`;
  const [data = ""] = materials.data.values();
  const files = new Map([...materials.programFiles, [LESSON, file.content], [original, materials.model.text], [DATA, data]]);
  const own = kind.isProgram
    ? {
        files: [...materials.programFiles.keys(), ...engine.programFiles.keys()],
        switches: kind === PRISM && engine.texts.get(SWITCHES) ? SWITCHES : "",
      }
    : { data: DATA, trained: made("trained"), found: made("found") };
  return JSON.parse(await engine.ask("grade", { lesson: LESSON, original, ...own, ...work }, files));
}
