import { messageOf } from "../../wasm/protocol";
import { showError } from "../notices";
import type { Page } from "../page";
import { storeDisplay, storedDisplay } from "./display";
import { downloadPng } from "./png";

/** See ui/platform/feel.h. */
export interface FeelHost {
  downloadPng(name: string, svg: string): void;
  storedDisplay(): string;
  storeDisplay(json: string): void;
  /** The width of the whole page in CSS pixels. */
  pageWidth(): number;
}

export function connectFeel(page: Page): FeelHost {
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
