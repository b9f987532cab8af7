import { messageOf } from "../wasm/protocol";
import { type Input, Keyboard } from "./feel/keyboard";
import { showError } from "./notices";
import type { Ui } from "./ui";

/** ImGui lays some things out from the frame before, so a change takes a few frames to settle. */
const SETTLING_FRAMES = 3;
/** ImGui's numbers for the DOM's left, middle and right buttons. */
const BUTTONS = [0, 2, 1];
/** ImGui's wheel units in one of the DOM's pixels, lines and pages. */
const WHEEL_UNITS = [1 / 80, 1 / 3, 8];

/** The canvas: it passes input to the ui, and draws only while something is changing. */
export class Surface {
  private framesLeft = 0;
  private failed = false;
  private readonly ui: Ui & Input;
  private readonly keyboard: Keyboard;

  constructor(
    private readonly canvas: HTMLCanvasElement,
    ui: Ui,
  ) {
    this.ui = ui as Ui & Input;
    this.keyboard = new Keyboard(canvas, this.ui, () => this.wake());
    // Resizing clears the canvas, so it is drawn again before the browser paints.
    new ResizeObserver(() => {
      this.draw();
      this.wake();
    }).observe(canvas);
    this.watchPixelRatio();
    this.forwardPointer();
    canvas.addEventListener("webglcontextlost", () => {
      showError("The browser took the graphics context away", "Save your model, then reload.");
    });
  }

  wake(): void {
    if (this.framesLeft === 0) {
      requestAnimationFrame(() => this.tick());
    }
    this.framesLeft = SETTLING_FRAMES;
  }

  private tick(): void {
    this.framesLeft = this.draw() ? SETTLING_FRAMES : this.framesLeft - 1;
    if (this.framesLeft > 0) {
      requestAnimationFrame(() => this.tick());
    }
  }

  private draw(): boolean {
    const box = this.canvas.getBoundingClientRect();
    const toPixels = (position: number) => Math.round(position * devicePixelRatio);
    const width = Math.max(1, toPixels(box.right) - toPixels(box.left));
    const height = Math.max(1, toPixels(box.bottom) - toPixels(box.top));
    if (this.canvas.width !== width || this.canvas.height !== height) {
      this.canvas.width = width;
      this.canvas.height = height;
    }
    try {
      const wantsMore = !this.failed && this.ui.drawFrame(width, height, devicePixelRatio);
      this.keyboard.followCanvas();
      return wantsMore;
    } catch (error) {
      this.failed = true;
      showError("The views have stopped. Save your model, then reload.", messageOf(error));
      throw error;
    }
  }

  private watchPixelRatio(): void {
    const onChange = () => {
      this.wake();
      this.watchPixelRatio();
    };
    const query = matchMedia(`(resolution: ${devicePixelRatio}dppx)`);
    query.addEventListener("change", onChange, { once: true });
  }

  private on<Type extends keyof HTMLElementEventMap>(
    type: Type,
    handle?: (event: HTMLElementEventMap[Type]) => void,
  ): void {
    const listener = (event: HTMLElementEventMap[Type]) => {
      handle?.(event);
      this.wake();
    };
    this.canvas.addEventListener(type, listener, { passive: false });
  }

  /** GLFW's own mouse positions differ between Emscripten versions, and it drops drags that leave. */
  private forwardPointer(): void {
    const move = (event: PointerEvent) => {
      this.ui.pointerIsTouch(event.pointerType === "touch");
      this.ui.pointerMoved(event.offsetX * devicePixelRatio, event.offsetY * devicePixelRatio);
    };
    this.on("pointermove", move);
    // The focus is set below, and a field that is being edited must not lose it.
    this.on("mousedown", (event) => event.preventDefault());
    this.on("pointerleave", () => this.ui.pointerLeft());
    this.on("pointerdown", (event) => {
      this.canvas.setPointerCapture(event.pointerId);
      this.keyboard.takeFocus();
      move(event);
      this.ui.pointerButton(BUTTONS[event.button] ?? 3, true);
    });
    this.on("pointerup", (event) => this.ui.pointerButton(BUTTONS[event.button] ?? 3, false));
    this.on("pointercancel", () => this.ui.pointerButton(0, false));
    this.on("wheel", (event) => {
      // With Ctrl the wheel is the browser's zoom.
      if (!event.ctrlKey) {
        const unit = WHEEL_UNITS[event.deltaMode] ?? 1;
        this.ui.wheel(-event.deltaX * unit, -event.deltaY * unit);
        event.preventDefault();
      }
    });
  }
}
