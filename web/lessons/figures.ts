import { byId } from "../core/dom";
import type { Figure } from "./lesson";

/** Remembers the latest value of some figures of the mirror, also once their view is left. */
export class FigureLog {
  private readonly seen = new Map<string, Figure>();
  private readonly observer: MutationObserver;

  /** @param counts Whether what is on show is about the lesson's data. */
  constructor(names: string[], counts: () => boolean) {
    const mirror = byId("mirror", HTMLElement);
    this.observer = new MutationObserver(() => {
      for (const name of counts() ? names : []) {
        const entry = mirror.querySelector<HTMLElement>(`[data-name="${CSS.escape(name)}"]`);
        if (entry?.dataset.value) {
          this.seen.set(name, { name, value: Number(entry.dataset.value), text: entry.textContent ?? "" });
        }
      }
    });
    if (names.length > 0) {
      this.observer.observe(mirror, { childList: true, subtree: true, attributeFilter: ["data-value"] });
    }
  }

  get figures(): Figure[] {
    return [...this.seen.values()];
  }

  stop(): void {
    this.observer.disconnect();
  }
}
