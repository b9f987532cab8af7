import type { Surface } from "../core/surface";
import type { Keyboard } from "./keyboard";
import type { InputUi } from "./ui";

/** ImGui's numbers for the DOM's left, middle and right buttons. */
const BUTTONS = [0, 2, 1];
/** ImGui's wheel units in one of the DOM's pixels, lines and pages. */
const WHEEL_UNITS = [1 / 80, 1 / 3, 8];

/** GLFW's own mouse positions differ between Emscripten versions, and it drops drags that leave. */
export function forwardPointer(surface: Surface, ui: InputUi, keyboard: Keyboard): void {
  const { canvas } = surface;
  function on<Type extends keyof HTMLElementEventMap>(type: Type, handle: (event: HTMLElementEventMap[Type]) => void): void {
    const listener = (event: HTMLElementEventMap[Type]) => {
      handle(event);
      surface.wake();
    };
    canvas.addEventListener(type, listener, { passive: false });
  }

  const move = (event: PointerEvent) => {
    ui.pointerIsTouch(event.pointerType === "touch");
    ui.pointerMoved(event.offsetX * devicePixelRatio, event.offsetY * devicePixelRatio);
  };
  on("pointermove", move);
  // The focus is set below, and a field that is being edited must not lose it.
  on("mousedown", (event) => event.preventDefault());
  on("pointerleave", () => ui.pointerLeft());
  on("pointerdown", (event) => {
    canvas.setPointerCapture(event.pointerId);
    keyboard.takeFocus();
    move(event);
    ui.pointerButton(BUTTONS[event.button] ?? 3, true);
  });
  on("pointerup", (event) => ui.pointerButton(BUTTONS[event.button] ?? 3, false));
  on("pointercancel", () => ui.pointerButton(0, false));
  on("wheel", (event) => {
    // With Ctrl the wheel is the browser's zoom.
    if (!event.ctrlKey) {
      const unit = WHEEL_UNITS[event.deltaMode] ?? 1;
      ui.wheel(-event.deltaX * unit, -event.deltaY * unit);
      event.preventDefault();
    }
  });
}
