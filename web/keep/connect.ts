import { byId } from "../core/dom";
import { attempt, showError } from "../core/notices";
import type { Page } from "../core/page";
import { Autosave, warnOfStorage } from "./autosave";
import { showEarlierWork } from "./earlier";
import type { Entry } from "./entry";
import { isWorkspace, parseWorkspace } from "./format";
import { downloadWork, firstExample, resume } from "./resume";
import { followLink, shareLink } from "./share";
import { Store } from "./store";

/** See ui/platform/keep.h. */
export interface KeepHost {
  shareLink(): void;
  saveWorkspace(): void;
  showEarlierWork(): void;
  startAfresh(): void;
  workMayHaveChanged(): void;
}

/** Storage can stall, as while another tab deletes it, and the page must start all the same. */
const STORAGE_PATIENCE_MS = 10_000;

async function openStore(): Promise<{ store?: Store; entries: Entry[] }> {
  const stalled = new Promise<never>((_, reject) => {
    setTimeout(() => reject(new Error("Its storage does not answer.")), STORAGE_PATIENCE_MS);
  });
  const opened = Store.open().then(async (store) => ({ store, entries: await store.list() }));
  return Promise.race([opened, stalled]).catch((error: unknown) => {
    warnOfStorage(error);
    return { entries: [] };
  });
}

/** The editor has these keys itself. While a field is being typed in, the canvas lacks the focus. */
function acceptUndoKeys({ editor }: Page): void {
  byId("canvas", HTMLElement).addEventListener("keydown", (event) => {
    const key = event.key.toLowerCase();
    if ((event.ctrlKey || event.metaKey) && !event.altKey && (key === "z" || key === "y")) {
      event.preventDefault();
      editor[key === "y" || event.shiftKey ? "redo" : "undo"]();
    }
  });
}

/** `begin` opens the first work, once the canvas has started. */
export function connectKeeping(page: Page): { host: KeepHost; begin(): Promise<void> } {
  const { keeper, opener, editor } = page;
  const storage = openStore();
  let autosave: Autosave | undefined;
  const saveSoon = () => autosave?.saveSoon();
  keeper.onChange = saveSoon;
  editor.onChange = saveSoon;
  acceptUndoKeys(page);
  opener.claim({
    matches: isWorkspace,
    async open(name, bytes, others) {
      if (others.size > 0) {
        throw new Error(`${name} is a whole workspace. Open it alone.`);
      }
      await keeper.openWork(name, parseWorkspace(bytes));
    },
  });
  const listEarlierWork = async () => {
    const { store } = await storage;
    return store
      ? showEarlierWork(keeper, store, autosave?.ownId)
      : showError("There is no earlier work", "This browser does not let the page store any.");
  };
  const startAfresh = async () => keeper.openWork("the first example", await firstExample());
  return {
    host: {
      shareLink: () => attempt("Could not make a link", () => shareLink(keeper)),
      saveWorkspace: () => attempt("Could not save the workspace", () => downloadWork(keeper.work)),
      showEarlierWork: () => attempt("Could not list the earlier work", listEarlierWork),
      startAfresh: () => attempt("Could not start afresh", startAfresh),
      workMayHaveChanged: saveSoon,
    },
    async begin() {
      const { store, entries } = await storage;
      const entry = await resume(keeper, store, entries);
      autosave = store && new Autosave(keeper, store, entry, editor.canUndo);
      addEventListener("hashchange", () => void followLink(keeper));
      await followLink(keeper);
    },
  };
}
