// What the page opens with: the stored work, or else the first example.
import { messageOf } from "../../wasm/protocol";
import { loadAsset } from "../core/assets";
import { download } from "../core/dom";
import type { Keeper } from "../core/keeper";
import { actionButton, showError } from "../core/notices";
import { EMPTY_WORK, type Work } from "../core/work";
import type { Entry } from "./entry";
import { toDocument } from "./format";
import { openingEntry, shownEntry } from "./marks";
import type { Store } from "./store";

/** The views draw the answers of their first jobs within about this time. */
const PROBATION_MS = 2000;
/** A living tab holds it while its mark stands, which tells that mark from one left by a crash. */
const OPENING_LOCK = "lohmm.work.opening";

export async function firstExample(): Promise<Work> {
  const [model, data] = await Promise.all([loadAsset("examples/editing.lohmm"), loadAsset("examples/editing.seq")]);
  return {
    ...EMPTY_WORK,
    model: { name: "editing.lohmm", text: new TextDecoder().decode(model) },
    data: { files: new Map([["editing.seq", data]]) },
    limits: {},
  };
}

/** Opens this tab's entry, or else the newest. If there is none or it fails, opens the first example. */
export async function resume(keeper: Keeper, store: Store | undefined, entries: Entry[]): Promise<Entry | undefined> {
  const entry = entries.find(({ id }) => id === shownEntry.get()) ?? entries[0];
  if (store && entry) {
    try {
      if (!(await isOpeningElsewhere()) && openingEntry.get() === entry.id) {
        throw new Error("The page did not finish opening it last time.");
      }
      const isWhole = await onProbation(entry, () => openEntry(keeper, store, entry, undefined));
      shownEntry.set(entry.id);
      return isWhole ? entry : undefined;
    } catch (error) {
      const retry = actionButton("Try again", async () => {
        await openEntry(keeper, store, entry, entry.title);
        openingEntry.set(undefined);
      });
      const detail = `${messageOf(error)}\nIt stays under Work…, Earlier work.`;
      const save = actionButton("Download it", () => downloadEntry(store, entry));
      showError("Your stored work was not opened", detail, retry, save);
    }
  }
  await firstExample()
    .then((work) => keeper.openWork(undefined, work))
    .catch((error: unknown) => showError("Could not open the first example", messageOf(error)));
  return undefined;
}

/** Locks are absent on plain HTTP, and a browser may refuse them to a file. */
async function isOpeningElsewhere(): Promise<boolean> {
  const locks = await navigator.locks?.query().catch(() => undefined);
  return locks?.held?.some(({ name }) => name === OPENING_LOCK) ?? false;
}

/** Leaves a mark behind if the page hangs, dies or throws while it opens the entry. */
async function onProbation(entry: Entry, open: () => Promise<boolean>): Promise<boolean> {
  let hasFailed = false;
  const acquit = () => !hasFailed && openingEntry.get() === entry.id && openingEntry.set(undefined);
  addEventListener("error", () => (hasFailed = true), { once: true });
  openingEntry.set(entry.id);
  const opened = open();
  const ended = opened.catch(() => undefined).then(() => new Promise((resolve) => setTimeout(resolve, 2 * PROBATION_MS)));
  void navigator.locks?.request(OPENING_LOCK, { mode: "shared" }, () => ended).catch(() => undefined);
  try {
    return await opened;
  } finally {
    setTimeout(acquit, PROBATION_MS);
    addEventListener("pagehide", acquit);
  }
}

/** Data that is gone or unreadable does not hold back the rest. Resolves to whether all was opened. */
export async function openEntry(keeper: Keeper, store: Store, entry: Entry, what: string | undefined): Promise<boolean> {
  const { work, isWhole } = await store.load(entry);
  try {
    await keeper.openWork(what, work);
  } catch (error) {
    await keeper.openWork(what, { ...work, data: EMPTY_WORK.data });
    const save = actionButton("Download it", () => downloadEntry(store, entry));
    showError("Your work is open, but its data could not be read", messageOf(error), save);
    return false;
  }
  if (!isWhole) {
    showError("The browser did not keep all the files", `Open the missing ones of ${entry.title} again.`);
  }
  return isWhole;
}

export function downloadWork(work: Work): void {
  const name = `${work.model.name.replace(/\.[^.]*$/, "")}.workspace.json`;
  download(name, `${JSON.stringify(toDocument(work), undefined, 1)}\n`);
}

/** What cannot be read is downloaded as it was stored, for the model's text may still be in it. */
export async function downloadEntry(store: Store, entry: Entry): Promise<void> {
  try {
    downloadWork((await store.load(entry)).work);
  } catch {
    download("damaged-work.txt", entry.json);
  }
}
