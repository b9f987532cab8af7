// The work that this browser keeps, in IndexedDB. Sets of files are stored apart from the small
// records that name them, so that data is written once.
import type { Files } from "../../wasm/lane";
import { NO_FILES, sizeOf, type Work } from "../core/work";
import { type Entry, newId, sorted } from "./entry";
import { fromDocument, toDocument } from "./format";
import { markedEntries, Unconfirmed } from "./unconfirmed";

const MOST_EDITED = 20;
const MOST_UNEDITED = 5;

function resultOf<T>(request: IDBRequest<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

function endOf(transaction: IDBTransaction): Promise<void> {
  return new Promise((resolve, reject) => {
    transaction.oncomplete = () => resolve();
    transaction.onabort = () => reject(transaction.error ?? new Error("The browser cancelled the write."));
  });
}

export class Store {
  private readonly ids = new WeakMap<Files, string>();
  private readonly written = new WeakSet<Files>();
  private readonly refused = new WeakSet<Files>();
  private readonly unconfirmed = new Unconfirmed();

  private constructor(private readonly database: IDBDatabase) {}

  static async open(): Promise<Store> {
    const request = indexedDB.open("lohmm", 1);
    request.onupgradeneeded = () => {
      request.result.createObjectStore("work", { keyPath: "id" });
      request.result.createObjectStore("files");
    };
    const database = await resultOf(request);
    database.onversionchange = () => database.close();
    const store = new Store(database);
    // If that fails, what was stored before it still opens.
    await store.finishClosingWrites().catch(() => undefined);
    return store;
  }

  private async finishClosingWrites(): Promise<void> {
    for (const entry of markedEntries()) {
      const isStored = (await this.list()).some(({ id, savedAt }) => id === entry.id && savedAt >= entry.savedAt);
      if (isStored) {
        this.unconfirmed.confirm(entry);
      } else {
        await this.write(entry, [], []);
      }
    }
  }

  /** Lets the next page finish the writes that have not succeeded, should this one close now. */
  prepareToClose(): void {
    this.unconfirmed.mark();
  }

  /** Sets of files that this page knows stand as ids, so equal texts mean equal work. */
  serialise(work: Work): string {
    return JSON.stringify(toDocument(work, (files) => this.idOf(files)));
  }

  async list(): Promise<Entry[]> {
    return sorted(await resultOf(this.database.transaction("work").objectStore("work").getAll()));
  }

  /** Files that the browser did not keep are left out, and then `isWhole` is false. */
  async load(entry: Entry): Promise<{ work: Work; isWhole: boolean }> {
    const shelf = this.database.transaction("files").objectStore("files");
    const sets = new Map<unknown, Files>();
    const fetchSet = async (id: string) => {
      const files: unknown = await resultOf(shelf.get(id));
      if (files instanceof Map) {
        sets.set(id, files);
        this.ids.set(files, id);
        this.written.add(files);
      }
    };
    await Promise.all(entry.fileIds.map(fetchSet));
    const work = fromDocument(JSON.parse(entry.json), (_, id) => sets.get(id) ?? NO_FILES);
    return { work, isWhole: entry.fileIds.every((id) => sets.has(id)) };
  }

  /**
   * If files do not fit, this stores the rest and still rejects, once for each set of files.
   * @param isClosing The page may be gone before any answer comes, so nothing is asked first.
   */
  async save(head: Pick<Entry, "id" | "edited" | "title">, work: Work, isClosing: boolean): Promise<void> {
    const sets = [work.data.files, work.test, work.classifier, work.programFiles].filter(({ size }) => size > 0);
    const fileIds = sets.map((files) => this.idOf(files));
    const entry = { ...head, savedAt: Date.now(), fileIds, json: this.serialise(work) };
    const wanted = sets.filter((files) => !this.refused.has(files));
    const fresh = wanted.filter((files) => !this.written.has(files));
    fresh.forEach((files) => this.written.add(files));
    this.unconfirmed.add(entry);
    try {
      await this.write(entry, fresh, isClosing ? [] : wanted.filter((files) => !fresh.includes(files)));
    } catch (error) {
      fresh.forEach((files) => this.refused.add(files));
      // A later write of this entry may have begun, which this one must not undo.
      if (this.unconfirmed.has(entry)) {
        await this.write(entry, [], []);
      }
      const megabytes = Math.ceil(fresh.reduce((sum, files) => sum + sizeOf(files), 0) / 2 ** 20);
      throw fresh.length > 0 ? new Error(`It has no room for ${megabytes} MB of data, and keeps the rest.`) : error;
    }
  }

  /** Deletes the entries that `choose` picks, and then all files that no entry names. */
  async remove(choose: (entries: Entry[]) => Entry[]): Promise<void> {
    const transaction = this.database.transaction(["work", "files"], "readwrite");
    const [work, files] = [transaction.objectStore("work"), transaction.objectStore("files")];
    const entries = sorted(await resultOf(work.getAll()));
    const gone = choose(entries);
    gone.forEach(({ id }) => work.delete(id));
    const named = new Set(entries.filter((entry) => !gone.includes(entry)).flatMap(({ fileIds }) => fileIds));
    const ids = await resultOf(files.getAllKeys());
    ids.filter((id) => !named.has(String(id))).forEach((id) => files.delete(id));
    await endOf(transaction);
  }

  removeOldest(): Promise<void> {
    return this.remove((entries) => [
      ...entries.filter(({ edited }) => edited).slice(MOST_EDITED),
      ...entries.filter(({ edited }) => !edited).slice(MOST_UNEDITED),
    ]);
  }

  private idOf(files: Files): string {
    const id = this.ids.get(files) ?? newId();
    this.ids.set(files, id);
    return id;
  }

  /** `doubtful` files were written once, but another tab may have removed them since. */
  private async write(entry: Entry, fresh: Files[], doubtful: Files[]): Promise<void> {
    const transaction = this.database.transaction(["work", "files"], "readwrite");
    const shelf = transaction.objectStore("files");
    transaction.objectStore("work").put(entry);
    fresh.forEach((files) => shelf.put(files, this.idOf(files)));
    for (const files of doubtful) {
      const count = shelf.count(this.idOf(files));
      count.onsuccess = () => count.result === 0 && shelf.put(files, this.idOf(files));
    }
    if (doubtful.length === 0) {
      transaction.commit();
    }
    await endOf(transaction);
    this.unconfirmed.confirm(entry);
  }
}
