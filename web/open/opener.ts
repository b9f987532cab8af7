import { messageOf } from "../../wasm/protocol";
import { byId } from "../core/dom";
import type { Editor } from "../core/editor";
import type { Engine } from "../core/engine";
import type { Keeper } from "../core/keeper";
import { kindOf, LPAD } from "../core/kinds";
import { clearErrors, showError } from "../core/notices";
import type { Claim } from "../core/page";
import { chosenNames, freeName, type NamedBytes, type SideRole } from "../core/work";
import { droppedSources, type Source, sourceOf } from "./sources";

export interface OpenerHooks {
  onReading(name: string): void;
  onStaged(names: string[], model: string): void;
  /** Opens those of the files that are programs or belong to one, and resolves to the others. */
  takeProgramFiles(files: NamedBytes[], hasLohmm: boolean): Promise<NamedBytes[]>;
}

/** Opens chosen and dropped files. What was open stays until the new files prove good. */
export class Opener {
  /** Files are opened in the order asked for, however long each takes to read. */
  private pending = Promise.resolve();
  private readonly claims: Claim[] = [];

  constructor(
    private readonly engine: Engine,
    private readonly editor: Editor,
    private readonly keeper: Keeper,
    private readonly hooks: OpenerHooks,
  ) {
    for (const id of ["picker", "folder-picker"]) {
      const picker = byId(id, HTMLInputElement);
      picker.onchange = () => {
        this.open([...(picker.files ?? [])].map((file) => sourceOf(file)));
        picker.value = "";
      };
    }
    this.acceptDrops();
  }

  claim(claim: Claim): void {
    this.claims.push(claim);
  }

  chooseTestFile(): void {
    const picker = byId("test-picker", HTMLInputElement);
    picker.onchange = () => {
      const sources = [...(picker.files ?? [])].map((file) => sourceOf(file));
      this.open(sources, async (files) => files.forEach((file) => this.adoptSideFile("test", file)));
      picker.value = "";
    };
    picker.click();
  }

  /** Its name shows its role, so that it cannot take the place of open data. */
  private adoptSideFile(role: SideRole, [name, bytes]: NamedBytes): void {
    this.keeper.setSideFile(role, new Map([[`(${role}) ${name}`, bytes]]));
  }

  private open(sources: Source[], adopt = (files: NamedBytes[]) => this.adopt(files)): void {
    const chosen = chosenNames(sources.map(({ name }) => name));
    const title = chosen.length === 1 ? (chosen[0] ?? "") : `${chosen.length} files`;
    this.pending = this.pending.then(async () => {
      clearErrors();
      this.hooks.onReading(title);
      try {
        await adopt(await this.read(sources));
      } catch (error) {
        showError(`Could not open ${title}`, messageOf(error));
      }
      this.hooks.onReading("");
    });
  }

  private async read(sources: Source[]): Promise<NamedBytes[]> {
    if (sources.length === 0) {
      throw new Error("There are no files in it.");
    }
    // The core checks this too, but only once the file is in memory.
    const limit = (JSON.parse(this.engine.limits) as { file_megabytes: number }).file_megabytes;
    const large = sources.find(({ size = 0 }) => size > limit * 2 ** 20);
    if (large) {
      const remedy = "Split the file, or raise “File size” under Limits.";
      throw new Error(`${large.name} is larger than ${limit} MB. ${remedy}`);
    }
    return Promise.all(sources.map(async ({ name, read }) => [name, await read()] as NamedBytes));
  }

  private async adopt(opened: NamedBytes[]): Promise<void> {
    for (const file of opened) {
      const head = new TextDecoder().decode(file[1].subarray(0, 1000));
      const claim = this.claims.find((one) => one.matches(file[0], head));
      if (claim) {
        return claim.open(...file, new Map(opened.filter((other) => other !== file)));
      }
    }
    await this.adoptModelAndData(await this.hooks.takeProgramFiles(opened, opened.some(isModel)));
  }

  private async adoptModelAndData(opened: NamedBytes[]): Promise<void> {
    opened.filter(isClassifier).forEach((file) => this.adoptSideFile("classifier", file));
    const files = opened.filter((file) => !isClassifier(file));
    const [model, otherModel] = files.filter(isModel);
    if (model && otherModel) {
      throw new Error(`${model[0]} and ${otherModel[0]} are both models. Open one at a time.`);
    }
    const data = new Map<string, Uint8Array>();
    const isTaken = (name: string) => data.has(name) || name === (model?.[0] ?? this.editor.name);
    for (const [name, bytes] of files.filter((file) => file !== model)) {
      data.set(freeName(name, isTaken), bytes);
    }
    const names = chosenNames([...data.keys()]);
    const needsPreview = [...data.keys()].some((name) => !/^[^/]*\.seq(\.gz)?$/i.test(name));
    const text = model && { name: model[0], text: new TextDecoder().decode(model[1]) };
    if (data.size > 0 && !needsPreview) {
      this.keeper.setData(await this.keeper.read({ files: data }), text);
    } else if (text) {
      this.editor.replace(text.name, text.text);
    }
    if (needsPreview) {
      this.engine.staged = data;
      this.hooks.onStaged(names, this.editor.hasImportSettings ? this.editor.name : "");
    }
  }

  private acceptDrops(): void {
    const hint = byId("drop-hint", HTMLElement);
    for (const type of ["dragover", "dragleave", "drop"] as const) {
      const listener = (event: DragEvent) => {
        if (!event.dataTransfer?.types.includes("Files")) {
          return;
        }
        event.preventDefault();
        // Otherwise the editor would paste the file into the model.
        event.stopPropagation();
        hint.hidden = type !== "dragover";
        if (type === "drop") {
          droppedSources(event.dataTransfer).then(
            (sources) => this.open(sources),
            (error: unknown) => showError("Could not open what was dropped", messageOf(error)),
          );
        }
      };
      addEventListener(type, listener, { capture: true });
    }
  }
}

function isClassifier([name, bytes]: NamedBytes): boolean {
  const head = new TextDecoder().decode(bytes.subarray(0, 200));
  return !name.includes("/") && /^\s*\{\s*"format"\s*:\s*"lohmm-classifier"/.test(head);
}

/** By the extension, or else by the transitions from `start` that every model has. */
function isModel([name, bytes]: NamedBytes): boolean {
  if (name.includes("/")) {
    return false; // A folder is all data.
  }
  if (kindOf(name) === LPAD) {
    return false;
  }
  if (/\.(lohmm|pcfg|hmm|seq)$/i.test(name)) {
    return !/\.seq$/i.test(name);
  }
  return /<-\s*start\s*\./.test(new TextDecoder().decode(bytes.subarray(0, 1 << 20)));
}
