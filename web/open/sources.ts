// Where files come from: the two pickers and drops.

export interface Source {
  /** With its path, if it came in a folder. */
  name: string;
  size?: number;
  read(): Promise<Uint8Array>;
}

export function sourceOf(file: File, name = file.webkitRelativePath || file.name): Source {
  return { name, size: file.size, read: async () => new Uint8Array(await file.arrayBuffer()) };
}

/** It must be called during the drop event, after which the items are gone. */
export async function droppedSources(transfer: DataTransfer): Promise<Source[]> {
  const found = [...transfer.items].map((item) => {
    const entry = item.webkitGetAsEntry();
    const file = item.getAsFile();
    return entry?.isDirectory ? sourcesUnder(entry) : Promise.resolve(file ? [sourceOf(file)] : []);
  });
  return (await Promise.all(found)).flat();
}

async function sourcesUnder(entry: FileSystemEntry): Promise<Source[]> {
  if (entry.isFile) {
    const file = await new Promise<File>((...ends) => (entry as FileSystemFileEntry).file(...ends));
    return [sourceOf(file, entry.fullPath.slice(1))];
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const children: FileSystemEntry[] = [];
  // A folder is listed in batches, of which the last is empty.
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((...ends) => reader.readEntries(...ends));
    if (batch.length === 0) {
      return (await Promise.all(children.map(sourcesUnder))).flat();
    }
    children.push(...batch);
  }
}
