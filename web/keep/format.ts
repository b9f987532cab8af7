// The JSON of a workspace. Files, links and the browser's storage all hold it; see docs/keeping.md.
import type { Files } from "../../wasm/lane";
import { type FileContent, messageOf } from "../../wasm/protocol";
import { freeObjectAt, nameAt, objectAt, textAt } from "../core/checks";
import { KINDS, kindOf } from "../core/kinds";
import { EMPTY_WORK, type JsonObject, type NamedText, NO_FILES, type Work } from "../core/work";

const FORMAT = "lohmm-workspace";
const LATEST_VERSION = 2;

export function isWorkspace(name: string, head: string): boolean {
  const isMarked = new RegExp(`"format"\\s*:\\s*"${FORMAT}"`).test(head) && /^\s*\{/.test(head);
  return !name.includes("/") && (isMarked || /\.workspace\.json$/i.test(name));
}

/** @param pack Gives what stands for a set of files. */
export function toDocument(work: Work, pack: (files: Files) => unknown = packFiles): JsonObject {
  const packed = (files: Files) => (files.size > 0 ? pack(files) : null);
  const model = (one: NamedText | null) => one && { kind: kindOf(one.name).id, ...one };
  return {
    format: FORMAT,
    version: work.data.version ?? 1,
    view: work.view,
    shown: work.shown,
    settings: work.settings,
    limits: work.limits,
    notes: work.notes,
    model: model(work.model),
    trained: model(work.trained),
    found: model(work.found),
    data: { import: work.data.import ?? {}, files: packed(work.data.files) },
    test: packed(work.test),
    classifier: packed(work.classifier),
    program_files: packed(work.programFiles),
  };
}

/** Throws an error that names what is wrong. Only the model is required. */
export function fromDocument(json: unknown, unpack = unpackFiles): Work {
  const top = objectAt("the workspace", json);
  const version = checkedVersion(top);
  const data = objectAt("data", top.data ?? {});
  const files = (place: string, value: unknown) => (value ? unpack(place, value) : NO_FILES);
  const work: Work = {
    view: textAt("view", top.view ?? EMPTY_WORK.view),
    shown: textAt("shown", top.shown ?? EMPTY_WORK.shown),
    settings: freeObjectAt("settings", top.settings),
    limits: top.limits ? freeObjectAt("limits", top.limits) : null,
    notes: freeObjectAt("notes", top.notes),
    model: modelAt("model", top.model),
    trained: top.trained ? modelAt("trained", top.trained) : null,
    found: top.found ? modelAt("found", top.found) : null,
    data: { import: freeObjectAt("data.import", data.import), files: files("data.files", data.files), version },
    test: files("test", top.test),
    classifier: files("classifier", top.classifier),
    programFiles: files("program_files", top.program_files),
  };
  if (work.test.size > 1 || work.classifier.size > 1) {
    throw new Error("“test” and “classifier” hold one file each at most.");
  }
  checkDistinct([work.model.name, ...work.data.files.keys(), ...work.test.keys(), ...work.classifier.keys()]);
  return work;
}

export function parseWorkspace(bytes: Uint8Array): Work {
  let json: unknown;
  try {
    json = JSON.parse(new TextDecoder().decode(bytes));
  } catch (cause) {
    throw new Error(`It is damaged or cut short: ${messageOf(cause)}`, { cause });
  }
  return fromDocument(json);
}

function checkedVersion({ format, version }: JsonObject): number {
  if (format !== FORMAT || typeof version !== "number" || !Number.isInteger(version) || version < 1) {
    throw new Error(`A workspace has "format": "${FORMAT}" and a whole number as its "version".`);
  }
  if (version > LATEST_VERSION) {
    const remedy = "Open it in a newer release of lohmm.";
    throw new Error(`It is a ${FORMAT} of version ${version}, and this page reads up to ${LATEST_VERSION}. ${remedy}`);
  }
  return version;
}

function checkDistinct(names: string[]): void {
  const seen = new Set<string>();
  for (const name of names) {
    if (seen.has(name)) {
      throw new Error(`Two of its files are called ${name}.`);
    }
    seen.add(name);
  }
}

function modelAt(place: string, value: unknown): NamedText {
  const model = objectAt(place, value);
  const name = nameAt(`${place}.name`, model.name);
  const id = textAt(`${place}.kind`, model.kind ?? kindOf(name).id);
  const kind = KINDS.find((one) => one.id === id);
  if (!kind) {
    const known = KINDS.map((one) => `“${one.id}”`).join(", ");
    throw new Error(`“${place}” is of the kind “${id}”, and this page knows only ${known}.`);
  }
  // From here on the name alone gives the kind.
  return { name: kindOf(name) === kind ? name : name + kind.extension, text: textAt(`${place}.text`, model.text) };
}

function packFiles(files: Files): unknown {
  return [...files].map(([name, content]) => ({ name, ...packContent(content) }));
}

/** Text stays readable. Anything else, such as gzip or Latin-1, must come back byte for byte. */
function packContent(content: FileContent): { text: string } | { base64: string } {
  if (typeof content === "string") {
    return { text: content };
  }
  try {
    return { text: new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(content) };
  } catch {
    return { base64: toBase64(content) };
  }
}

function unpackFiles(place: string, value: unknown): Files {
  if (!Array.isArray(value)) {
    throw new Error(`“${place}” must be a list of files.`);
  }
  const files = value.map((item, index): [string, FileContent] => {
    const at = `${place}[${index}]`;
    const file = objectAt(at, item);
    const content =
      file.base64 === undefined
        ? new TextEncoder().encode(textAt(`${at}.text`, file.text))
        : fromBase64(`${at}.base64`, textAt(`${at}.base64`, file.base64));
    return [nameAt(`${at}.name`, file.name), content];
  });
  checkDistinct(files.map(([name]) => name));
  return new Map(files);
}

export function toBase64(bytes: Uint8Array): string {
  // A multiple of 3, so that only the last piece is padded.
  const pieceSize = 3 * 4096;
  const pieces: string[] = [];
  for (let start = 0; start < bytes.length; start += pieceSize) {
    pieces.push(btoa(String.fromCharCode(...bytes.subarray(start, start + pieceSize))));
  }
  return pieces.join("");
}

export function fromBase64(place: string, text: string): Uint8Array<ArrayBuffer> {
  try {
    const letters = atob(text);
    return new Uint8Array(letters.length).map((_, index) => letters.charCodeAt(index));
  } catch (cause) {
    throw new Error(`“${place}” is not valid base64.`, { cause });
  }
}
