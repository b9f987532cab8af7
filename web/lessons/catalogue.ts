import { loadAsset } from "../core/assets";
import type { Engine } from "../core/engine";
import { type Lesson, type LessonFile, readLesson, textOf } from "./lesson";

export interface Bundled {
  id: string;
  file: LessonFile;
  lesson: Lesson;
  /** Why it cannot be opened; empty if it can. */
  obstacle: string;
}

/** Written by web/tools/lessons.mjs. */
interface Index {
  lessons: string[];
  /** Files under examples/ that the build could not get, and why. */
  absent: Record<string, string>;
}

/** The lessons that come with the page, in their order. */
export async function loadCatalogue(engine: Engine): Promise<Bundled[]> {
  const index = JSON.parse(textOf(await loadAsset("lessons.json"))) as Index;
  const load = async (name: string) => {
    const file = { name, content: await loadAsset(`examples/lessons/${name}`) };
    const lesson = await readLesson(engine, file);
    const obstacle = lesson.data.map(({ example }) => index.absent[example]).find(Boolean) ?? "";
    return { id: name.replace(/^\d+-|\.lesson$/g, ""), file, lesson, obstacle };
  };
  return Promise.all(index.lessons.map(load));
}
