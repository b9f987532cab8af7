import type { Files } from "../../wasm/lane";

export type JsonObject = Record<string, unknown>;

export type NamedBytes = [name: string, bytes: Uint8Array];

export type SideRole = "classifier" | "test";

export interface NamedText {
  name: string;
  text: string;
}

export interface Data {
  files: Files;
  /** The core's ImportOptions. */
  import?: JsonObject | undefined;
  /** The oldest version of a workspace that reads the files as they are meant. Unset: by today's rules. */
  version?: number;
}

/** The part of the work that lives in the canvas; see ui/platform/keep.cpp. */
export interface ViewState {
  view: string;
  /** Which model the views are about: "editor", "trained" or "found". */
  shown: string;
  trained: NamedText | null;
  found: NamedText | null;
  /** Null leaves the limits as they are. */
  limits: JsonObject | null;
  /** By the names of ui/settings.h. */
  settings: JsonObject;
}

/** All that a reload, a workspace file or Undo brings back. Its parts are replaced, never changed. */
export interface Work extends ViewState {
  model: NamedText;
  data: Data;
  /** One file or none. */
  test: Files;
  /** One file or none. */
  classifier: Files;
  /** Those that a program may read. */
  programFiles: Files;
  /** What features keep, by the names given to `Keeper.note`. */
  notes: JsonObject;
}

export const NO_FILES: Files = new Map();

export const EMPTY_WORK: Work = {
  model: { name: "model.lohmm", text: "" },
  data: { files: NO_FILES },
  test: NO_FILES,
  classifier: NO_FILES,
  programFiles: NO_FILES,
  view: "train",
  shown: "editor",
  trained: null,
  found: null,
  limits: null,
  settings: {},
  notes: {},
};

/** In bytes, or for text in characters. */
export function sizeOf(files: Files): number {
  return [...files.values()].reduce((sum, content) => sum + content.length, 0);
}

/** Jobs know files by name, so two that are open together need different ones. */
export function freeName(name: string, isTaken: (name: string) => boolean): string {
  let candidate = name;
  for (let copy = 2; isTaken(candidate); copy++) {
    candidate = name.replace(/(\.[^.]*)?$/, ` (${copy})$1`);
  }
  return candidate;
}

/** What the user chose: the files themselves, or the folders that they came in. */
export function chosenNames(paths: string[]): string[] {
  return [...new Set(paths.map((path) => path.replace(/\/.*/s, "")))];
}
