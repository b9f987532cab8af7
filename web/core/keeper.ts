import type { Files } from "../../wasm/lane";
import { freeObjectAt, nameAt, textAt } from "./checks";
import type { Editor } from "./editor";
import type { Engine, OpenFiles } from "./engine";
import { clearNews, showError } from "./notices";
import type { Surface } from "./surface";
import type { Ui } from "./ui";
import {
  chosenNames,
  type Data,
  EMPTY_WORK,
  freeName,
  type JsonObject,
  type NamedText,
  NO_FILES,
  type SideRole,
  sizeOf,
  type ViewState,
  type Work,
} from "./work";

/** Undo forgets the oldest data once it holds more than either of these. */
const MOST_UNDO_BYTES = 512 * 2 ** 20;
const MOST_UNDO_OPENINGS = 50;

/** A whole piece of work, such as a lesson. */
export interface Piece {
  model: NamedText;
  /** Read with no preview. Left out, the open data stays. */
  data?: Data;
  /** Those that a program may read. */
  programFiles?: Files;
  /** Such as "graph". Left out, the view stays. */
  view?: string;
  /** By the names of ui/settings.h, as in { train: { iterations: 20 } }. Others get their defaults. */
  settings?: JsonObject;
  /** By the names given to `Keeper.note`. Others become undefined. */
  notes?: JsonObject;
}

/** Data with the result of `describe`, so that Undo need not wait for a worker. */
export interface ReadData extends Data {
  summary: string;
}

/** The summary names a version of the reading only where the first release would read otherwise. */
export function asRead(files: Files, settings: JsonObject | undefined, summary: string): ReadData {
  const used = (JSON.parse(summary) as { import: JsonObject }).import;
  return { files, import: settings, summary, version: used.reading_version === undefined ? 1 : 2 };
}

/** What a step of Undo exchanges, beside the model. */
interface Exchange {
  data: ReadData | "forgotten";
  /** Everything else, if the step opens a whole piece of work. */
  rest?: Work;
}

/** Owns the user's work, with the open data. Whatever replaces its model or data goes through here. */
export class Keeper {
  /** Called after any change that is made here. */
  onChange: (() => void) | undefined;
  /** Makes an exchange of the whole work, and can act before and after it. */
  aroundExchange = (exchange: () => void) => exchange();

  private data: ReadData = { files: NO_FILES, summary: "{}" };
  private readonly sideFiles = { test: NO_FILES, classifier: NO_FILES };
  private programFiles = NO_FILES;
  /** As they were opened. Those that this release does not know are passed on. */
  private settings: JsonObject = {};
  private notes: JsonObject = {};
  private readonly listeners = new Map<string, (json: unknown) => void>();
  private exchanges: Exchange[] = [];
  private pending: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly ui: Ui,
    private readonly surface: Surface,
    private readonly engine: Engine,
    private readonly editor: Editor,
  ) {
    engine.openFiles = () => this.openFiles;
  }

  private get openFiles(): OpenFiles {
    return { ...this.sideFiles, data: this.data, programFiles: this.programFiles };
  }

  get work(): Work {
    const views = JSON.parse(this.ui.saveViews()) as ViewState;
    const settings = { ...this.settings, ...views.settings };
    return { ...views, ...this.openFiles, settings, notes: this.notes, model: this.editor.model };
  }

  /**
   * Opens it as one step of Undo, and drops trained and found models. Resolves once it is shown.
   * If its data cannot be read, this rejects and nothing changes.
   * @param what Follows "Undo opening", as in "the lesson Exceptions".
   */
  async open(what: string, piece: Piece): Promise<void> {
    const data = piece.data ?? this.data;
    const name = freeName(nameAt("model.name", piece.model.name), (one) => data.files.has(one));
    await this.openWork(what, {
      ...EMPTY_WORK,
      model: { name, text: piece.model.text },
      data,
      programFiles: piece.programFiles ?? NO_FILES,
      view: textAt("view", piece.view ?? this.work.view),
      settings: freeObjectAt("settings", piece.settings),
      notes: freeObjectAt("notes", piece.notes),
    });
  }

  /** The same for work that has been checked. With no `what`, there is no step of Undo. */
  openWork(what: string | undefined, work: Work): Promise<void> {
    const opened = this.pending.then(async () => {
      const limits = work.limits ? this.ui.mendLimits(JSON.stringify(work.limits)) : undefined;
      const data = await this.read(work.data, limits);
      this.step(what && `opening ${what}`, work.model, { data, rest: work });
      await this.editor.checked();
    });
    this.pending = opened.catch(() => undefined);
    return opened;
  }

  /** Rejects if the data cannot be read. */
  async read(data: Data, limits?: string): Promise<ReadData> {
    if (data.files.size === 0) {
      return { files: data.files, import: data.import, summary: "{}" };
    }
    const describe = async (settings?: JsonObject) => {
      const request = { data: chosenNames([...data.files.keys()]), import: settings };
      return asRead(data.files, settings, await this.engine.ask("describe", request, data.files, limits));
    };
    if (data.version === 1) {
      // Work from the first release keeps its reading, where today's rules would give another.
      const first = await describe({ reading_version: 1, ...data.import }).catch(() => undefined);
      if (first) {
        return first.version === 1 ? { ...first, import: data.import } : first;
      }
    }
    return describe(data.import);
  }

  /** Replaces the data, and any `model`, as one step of Undo. */
  setData(data: ReadData, model?: NamedText): void {
    const names = chosenNames([...data.files.keys()]);
    this.step(`opening ${names.length === 1 ? names[0] : `${names.length} files`}`, model, { data });
  }

  setSideFile(role: SideRole, file: Files): void {
    this.sideFiles[role] = file;
    this.ui.sideFileOpened(role, [...file.keys()][0] ?? "");
    this.onChange?.();
  }

  /**
   * Keeps a feature's own JSON in the workspace, and returns the function that changes it.
   * @param onRestore Called after a reload, `open`, Undo or Redo, with undefined if there is no
   *   such note. The JSON may come from anyone's link, so check it.
   */
  note(name: string, onRestore: (json: unknown) => void): (json: unknown) => void {
    this.listeners.set(name, onRestore);
    return (json) => {
      this.notes = { ...this.notes, [name]: json };
      this.onChange?.();
    };
  }

  private step(title: string | undefined, model: NamedText | undefined, other: Exchange): void {
    const exchange = (setModel: () => void) => {
      const run = () => this.exchange(other, setModel);
      return other.rest ? this.aroundExchange(run) : run();
    };
    this.editor.step(title, model, exchange);
    this.exchanges.unshift(other);
    this.forgetOldData();
  }

  /** Swaps what is open with `other`, so the same call does a step, undoes it and redoes it. */
  private exchange(other: Exchange, setModel: () => void): void {
    clearNews();
    const { data, rest } = other;
    other.data = this.data;
    other.rest &&= { ...this.work, data: EMPTY_WORK.data };
    if (data === "forgotten") {
      showError("The earlier data is no longer in memory", "Open its files again.");
    }
    this.data = data === "forgotten" ? { files: NO_FILES, summary: "{}" } : data;
    const names = JSON.stringify(chosenNames([...this.data.files.keys()]));
    this.ui.dataOpened(names, JSON.stringify(this.data.import ?? {}), this.data.summary);
    setModel();
    if (rest) {
      this.restore(rest);
    }
    this.surface.wake();
    this.onChange?.();
  }

  private restore(work: Work): void {
    const { view, shown, trained, found, limits, settings } = work;
    this.setSideFile("test", work.test);
    this.setSideFile("classifier", work.classifier);
    this.programFiles = work.programFiles;
    this.settings = settings;
    this.notes = work.notes;
    this.ui.restoreViews(JSON.stringify({ view, shown, trained, found, limits, settings }));
    this.listeners.forEach((listener, name) => listener(this.notes[name]));
  }

  /** The latest step can always be undone, however large its data. */
  private forgetOldData(): void {
    let bytes = 0;
    for (const [age, other] of this.exchanges.entries()) {
      bytes += other.data === "forgotten" ? 0 : sizeOf(other.data.files);
      if (age >= MOST_UNDO_OPENINGS || (age > 0 && bytes > MOST_UNDO_BYTES)) {
        other.data = "forgotten";
      }
    }
    this.exchanges = this.exchanges.filter(({ data }) => data !== "forgotten");
  }
}
