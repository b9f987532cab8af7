import type { Ui } from "../core/ui";

/** See input.cpp and browser.cpp in ui/platform/. Positions are in physical pixels. */
export interface InputUi extends Ui {
  /** Returns whether the canvas has a use for this key. */
  keyChanged(name: string, down: boolean): boolean;
  modifiersChanged(control: boolean, shift: boolean, alt: boolean, command: boolean): void;
  wantsText(): boolean;
  pointerIsTouch(touch: boolean): void;
  pointerMoved(x: number, y: number): void;
  pointerLeft(): void;
  pointerButton(button: number, down: boolean): void;
  wheel(linesX: number, linesY: number): void;
  focusChanged(focused: boolean): void;
  typed(text: string): void;
}
