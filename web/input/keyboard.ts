import { create } from "../core/dom";
import type { InputUi } from "./ui";

/** Keys that keep their meaning for the browser when Ctrl, Alt or Cmd is held: history and tabs. */
const BROWSER_COMBINATIONS = new Set(["tab", "pageup", "pagedown"]);

/**
 * Passes keys and text to the canvas. Dead keys and input methods need an editable element, so an
 * invisible one has the focus while a field of the canvas is being edited.
 */
export class Keyboard {
  private readonly field = create("textarea");
  private afterEscape = false;

  constructor(
    private readonly canvas: HTMLCanvasElement,
    private readonly ui: InputUi,
    private readonly wake: () => void,
  ) {
    Object.assign(this.field, { id: "typing", tabIndex: -1, autocapitalize: "off", spellcheck: false });
    this.field.ariaLabel = "Text for the chosen field";
    canvas.after(this.field);
    canvas.ariaLabel += ". Tab moves between controls; Escape and then Tab leaves.";
    for (const element of [canvas, this.field] as HTMLElement[]) {
      element.addEventListener("keydown", (event) => this.press(event));
      element.addEventListener("keyup", (event) => this.forward(event, false));
      element.addEventListener("focus", () => this.changeFocus(true));
      element.addEventListener("blur", ({ relatedTarget }) => this.changeFocus(this.owns(relatedTarget)));
    }
    this.field.addEventListener("input", (event) => (event as InputEvent).isComposing || this.flush());
    this.field.addEventListener("compositionend", () => this.flush());
  }

  /** Call it after each frame. */
  followCanvas(): void {
    if (this.owns(document.activeElement)) {
      this.takeFocus();
    }
  }

  takeFocus(): void {
    (this.ui.wantsText() ? this.field : this.canvas).focus({ preventScroll: true });
  }

  private owns(target: EventTarget | null): boolean {
    return target === this.canvas || target === this.field;
  }

  private changeFocus(focused: boolean): void {
    this.ui.focusChanged(focused);
    this.wake();
  }

  private flush(): void {
    this.type(this.field.value.replace(/\s*\n\s*/g, " "));
    this.field.value = "";
  }

  private type(text: string): void {
    // ImGui drops text that comes while Ctrl or Cmd is held, as it is in a paste.
    this.ui.modifiersChanged(false, false, false, false);
    this.ui.typed(text);
    this.wake();
  }

  private press(event: KeyboardEvent): void {
    const leaves = event.key === "Tab" && this.afterEscape;
    this.afterEscape = event.key === "Escape" || (event.key === "Shift" && this.afterEscape);
    const combined = event.ctrlKey || event.altKey || event.metaKey;
    if (leaves || event.isComposing || (combined && BROWSER_COMBINATIONS.has(event.key.toLowerCase()))) {
      return;
    }
    const printable = [...event.key].length === 1;
    // Windows reports AltGr as Ctrl and Alt.
    if (printable && !event.metaKey && (!event.ctrlKey || event.altKey)) {
      this.pressCharacter(event);
      return;
    }
    const used = this.forward(event, true);
    const editing = event.target === this.field;
    if (used && (editing ? !(printable && event.shiftKey && event.code === "KeyC") : !combined)) {
      event.preventDefault();
    }
    // macOS reports no release of a key that was pressed with Cmd.
    if (event.metaKey) {
      this.forward(event, false);
    }
  }

  private pressCharacter(event: KeyboardEvent): void {
    if (event.target === this.field) {
      return;
    }
    if (event.key === " ") {
      this.forward(event, true);
    }
    // A quick typist may be ahead of the frame that moves the focus.
    this.ui.typed(event.key);
    this.wake();
    event.preventDefault();
  }

  private forward(event: KeyboardEvent, down: boolean): boolean {
    this.ui.modifiersChanged(event.ctrlKey, event.shiftKey, event.altKey, event.metaKey);
    this.wake();
    return this.ui.keyChanged(event.key.toLowerCase(), down);
  }
}
