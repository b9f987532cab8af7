import { messageOf } from "../../wasm/protocol";
import type { Keeper } from "../core/keeper";
import { showError } from "../core/notices";
import { chosenNames, type Work } from "../core/work";
import { type Entry, newId } from "./entry";
import { ownEntry, shownEntry } from "./marks";
import type { Store } from "./store";

const DELAY_MS = 400;

export function warnOfStorage(error: unknown): void {
  const remedy = "Choose Work…, then Save a workspace file, before you leave.";
  showError("This browser is not keeping all of your work", `${messageOf(error)}\n${remedy}`.trim());
}

/**
 * Stores the work as it changes. A tab writes only to an entry of its own, and begins another
 * whenever the whole work is exchanged, so neither a second tab nor a link overwrites anything.
 */
export class Autosave {
  private own: Pick<Entry, "id" | "edited"> | undefined;
  /** What was loaded or sent to the store last; undefined if the work is stored nowhere yet. */
  private stored: string | undefined;
  /** The work as it was opened, but for the view; undefined if it is known to have changed. */
  private opened: string | undefined;
  private timer: number | undefined;
  private lastFailure = "";

  /**
   * @param entry Where the work on show came from, if it came whole from the store.
   * @param isChanged Whether the user changed the work while it was still being opened.
   */
  constructor(
    private readonly keeper: Keeper,
    private readonly store: Store,
    entry: Entry | undefined,
    isChanged: boolean,
  ) {
    this.own = entry?.id === ownEntry.get() ? entry : undefined;
    ownEntry.set(undefined);
    if (isChanged) {
      this.save();
    } else {
      this.stored = store.serialise(keeper.work);
      this.opened = this.contentOf(keeper.work);
    }
    keeper.aroundExchange = (exchange) => {
      this.save();
      exchange();
      this.own = undefined;
      this.stored = undefined;
      this.opened = this.contentOf(keeper.work);
      this.save();
    };
    document.addEventListener("visibilitychange", () => document.hidden && this.prepareToClose());
    addEventListener("beforeunload", () => this.prepareToClose());
    addEventListener("pageshow", () => ownEntry.set(undefined));
    addEventListener("pagehide", () => {
      this.prepareToClose();
      ownEntry.set(this.own?.id);
    });
  }

  get ownId(): string | undefined {
    return this.own?.id;
  }

  saveSoon(): void {
    this.timer ??= setTimeout(() => this.save(), DELAY_MS);
  }

  private prepareToClose(): void {
    this.save(true);
    this.store.prepareToClose();
  }

  private contentOf(work: Work): string {
    return this.store.serialise({ ...work, view: "", shown: "" });
  }

  private save(isClosing = false): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    const { work } = this.keeper;
    const json = this.store.serialise(work);
    if (json === this.stored) {
      return;
    }
    this.stored = json;
    const isNew = this.own === undefined;
    const edited = this.own?.edited || this.contentOf(work) !== this.opened;
    this.own = { id: this.own?.id ?? newId(), edited };
    shownEntry.set(this.own.id);
    this.store
      .save({ ...this.own, title: titleOf(work) }, work, isClosing)
      .then(() => (isNew ? this.store.removeOldest() : undefined))
      .then(
        () => void (this.lastFailure = ""),
        (error: unknown) => this.fail(error),
      );
  }

  /** Says so once, not at every keystroke. */
  private fail(error: unknown): void {
    if (String(error) !== this.lastFailure) {
      warnOfStorage(error);
    }
    this.lastFailure = String(error);
  }
}

function titleOf({ model, data }: Work): string {
  const names = chosenNames([...data.files.keys()]);
  return `${model.name} with ${names.length > 1 ? `${names.length} files` : (names[0] ?? "no data")}`;
}
