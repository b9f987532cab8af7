import { showDialog } from "../core/dialog";
import { create } from "../core/dom";
import type { Keeper } from "../core/keeper";
import { actionButton } from "../core/notices";
import type { Entry } from "./entry";
import { downloadEntry, openEntry } from "./resume";
import type { Store } from "./store";

const DATES = new Intl.DateTimeFormat("en-GB", { dateStyle: "medium", timeStyle: "medium" });

/** Lists the stored entries, but for the one that this tab writes to. */
export async function showEarlierWork(keeper: Keeper, store: Store, ownId: string | undefined): Promise<void> {
  const entries = (await store.list()).filter(({ id }) => id !== ownId);
  const rowOf = (entry: Entry): HTMLElement => {
    const when = DATES.format(new Date(entry.savedAt).getTime() || 0);
    const open = actionButton("Open", async () => {
      dialog.close();
      await openEntry(keeper, store, entry, entry.title);
    });
    const save = actionButton("Download", () => downloadEntry(store, entry));
    const remove = actionButton("Delete", async () => {
      if (confirm(`Delete ${entry.title} from this browser? This cannot be undone.`)) {
        await store.remove((all) => all.filter(({ id }) => id === entry.id));
        row.remove();
      }
    });
    open.title = "Open it in place of the work on show. This can be undone.";
    save.title = "Download it as a workspace file";
    remove.title = "Delete it from this browser";
    const text = create("div", entry.title, create("small", entry.edited ? `${when}, changed by you` : when));
    const row = create("li", text, open, save, remove);
    return row;
  };
  const words =
    entries.length > 0
      ? "Kept in this browser only. To keep something for good, download it."
      : "There is none yet. Work appears here when a link, a lesson or a workspace takes its place.";
  const dialog = showDialog("earlier-work", "Earlier work", create("p", words), create("ul", ...entries.map(rowOf)));
}
