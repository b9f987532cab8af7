import { messageOf } from "../../wasm/protocol";
import { showError } from "../core/notices";
import type { Page } from "../core/page";
import { downloadPng } from "./png";
import { storeDisplay, storedDisplay } from "./stored";

/** See ui/platform/display.h. */
export interface DisplayHost {
  downloadPng(name: string, svg: string): void;
  storedDisplay(): string;
  storeDisplay(json: string): void;
  /** The width of the whole page in CSS pixels. */
  pageWidth(): number;
}

export function connectDisplay(page: Page): DisplayHost {
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => page.surface.wake());
  return {
    storedDisplay,
    storeDisplay,
    pageWidth: () => innerWidth,
    downloadPng(name, svg) {
      downloadPng(name, svg).catch((error: unknown) => showError(`Could not save ${name}`, messageOf(error)));
    },
  };
}
