import { byId } from "../core/dom";

const KEY_STEPS: Record<string, number> = { ArrowLeft: 24, ArrowRight: -24 };

/** Lets the line between the canvas and the editor be dragged, or moved with the arrow keys. */
export function enableSplitter(): void {
  const splitter = byId("splitter", HTMLElement);
  const pane = byId("model-pane", HTMLElement);
  const resize = (width: number) => pane.style.setProperty("--editor-width", `${width}px`);
  splitter.onpointerdown = (event) => {
    splitter.setPointerCapture(event.pointerId);
    event.preventDefault();
  };
  splitter.onpointermove = (event) => {
    if (splitter.hasPointerCapture(event.pointerId)) {
      resize(Math.round(innerWidth - event.clientX));
    }
  };
  splitter.onkeydown = (event) => resize(pane.offsetWidth + (KEY_STEPS[event.key] ?? 0));
}
