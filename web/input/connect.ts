import type { Page } from "../core/page";
import { Keyboard } from "./keyboard";
import { forwardPointer } from "./pointer";
import type { InputUi } from "./ui";

/** Passes the keyboard and the pointer to the canvas. */
export function connectInput(page: Page): void {
  const { surface } = page;
  const ui = page.ui as InputUi;
  const keyboard = new Keyboard(surface.canvas, ui, () => surface.wake());
  surface.onFrame = () => keyboard.followCanvas();
  forwardPointer(surface, ui, keyboard);
}
