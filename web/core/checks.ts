// Checks on JSON that may come from anyone. Each error names the `place` of the value.
import type { JsonObject } from "./work";

const MOST_DEPTH = 32;
const MOST_KEYS = 1000;
const MOST_NAME_LENGTH = 1000;

export function objectAt(place: string, value: unknown): JsonObject {
  if (typeof value !== "object" || value === null || Array.isArray(value)) {
    throw new Error(`“${place}” must be an object.`);
  }
  return value as JsonObject;
}

export function textAt(place: string, value: unknown): string {
  if (typeof value !== "string") {
    throw new Error(`“${place}” must be text.`);
  }
  // The core's JSON reader refuses half of a surrogate pair.
  return value.replace(/\p{Surrogate}/gu, "\ufffd");
}

/** Names that begin with a slash are the page's own. */
export function nameAt(place: string, value: unknown): string {
  const name = textAt(place, value);
  if (name === "" || name.startsWith("/") || name.length > MOST_NAME_LENGTH) {
    throw new Error(`“${place}” must be a file's name, with no slash at its start.`);
  }
  return name;
}

/** An object of any content, in a shape that the core reads quickly. Left out, it is empty. */
export function freeObjectAt(place: string, value: unknown): JsonObject {
  const copy = (item: unknown, depth: number): unknown => {
    if (typeof item !== "object" || item === null) {
      return typeof item === "string" ? textAt(place, item) : item;
    }
    if (depth > MOST_DEPTH) {
      throw new Error(`“${place}” is nested more than ${MOST_DEPTH} deep.`);
    }
    if (Array.isArray(item)) {
      return item.map((one) => copy(one, depth + 1));
    }
    const entries = Object.entries(item);
    if (entries.length > MOST_KEYS) {
      throw new Error(`“${place}” has an object of more than ${MOST_KEYS} keys.`);
    }
    return Object.fromEntries(entries.map(([key, one]) => [textAt(place, key), copy(one, depth + 1)]));
  };
  return copy(objectAt(place, value ?? {}), 1) as JsonObject;
}
