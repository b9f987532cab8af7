import { byId, create } from "../core/dom";

/** See ui/platform/mirror.h. */
interface Entry {
  name: string;
  text: string;
  value: number | null;
  /** A control's left, top, width and height in canvas pixels; empty for plain text. */
  box: number[];
  enabled: boolean;
}

const elements = new Map<string, HTMLElement>();

/** Repeats what the canvas shows as hidden text, for screen readers and for the browser tests. */
export function updateMirror(json: string): void {
  const mirror = byId("mirror", HTMLElement);
  const entries = new Map((JSON.parse(json) as Entry[]).map((entry) => [entry.name, entry]));
  for (const [name, element] of elements) {
    if (!entries.has(name)) {
      element.remove();
      elements.delete(name);
    }
  }
  // Elements are kept between frames, so that a screen reader does not lose its place.
  let next = mirror.firstElementChild;
  for (const entry of entries.values()) {
    const element = elements.get(entry.name) ?? create("p");
    elements.set(entry.name, element);
    describe(element, entry);
    if (element === next) {
      next = element.nextElementSibling;
    } else {
      mirror.insertBefore(element, next);
    }
  }
}

function describe(element: HTMLElement, entry: Entry): void {
  if (element.textContent !== entry.text) {
    element.textContent = entry.text;
  }
  if (entry.name.endsWith(".status") || entry.name.endsWith(".error")) {
    element.setAttribute("role", "status");
  }
  element.dataset.name = entry.name;
  element.dataset.value = String(entry.value ?? "");
  element.dataset.box = entry.box.join();
  element.dataset.enabled = String(entry.enabled);
}
