import { messageOf } from "../../wasm/protocol";
import { showError } from "./notices";
import type { Ui } from "./ui";

/** ImGui lays some things out from the frame before, so a change takes a few frames to settle. */
const SETTLING_FRAMES = 3;

/** The canvas: it draws only while something is changing. */
export class Surface {
  /** Called after each frame. */
  onFrame: (() => void) | undefined;
  private framesLeft = 0;
  private failed = false;

  constructor(
    readonly canvas: HTMLCanvasElement,
    private readonly ui: Ui,
  ) {
    // Resizing clears the canvas, so it is drawn again before the browser paints.
    new ResizeObserver(() => {
      this.draw();
      this.wake();
    }).observe(canvas);
    this.watchPixelRatio();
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
      this.onFrame?.();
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
}
