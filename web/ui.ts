// The two halves of the seam between the canvas and the browser. The C++ side is ui/platform/.
import type { WasmOptions } from "../wasm/start";
import type { LaneName } from "./engine";
import type { FeelHost } from "./feel/connect";
import type { KeepHost, KeepUi } from "./keep/connect";
import type { SideRole } from "./keep/keeper";
import type { LayoutHost } from "./layout/connect";
import type { LessonHost } from "./lessons/connect";
import type { ProgramHost } from "./program/connect";

/** What the canvas may ask of the browser. */
export interface Host extends FeelHost, KeepHost, LayoutHost, LessonHost, ProgramHost {
  prefersDark(): boolean;
  isMac(): boolean;
  font(name: string): Uint8Array | undefined;
  setStyle(property: string, value: string): void;
  setCursor(cursor: string): void;
  publish(mirrorJson: string): void;
  startJob(id: number, lane: LaneName, name: string, request: string): void;
  cancelJob(id: number): void;
  putFile(name: string, text: string): void;
  setLimits(limitsJson: string): void;
  chooseFiles(): void;
  chooseFolder(): void;
  chooseTestFile(): void;
  adoptStagedFiles(importJson: string, describeJson: string): void;
  dropStagedFiles(): void;
  download(name: string, text: string): void;
  setModel(name: string, text: string): void;
  revealLine(line: number): void;
  copy(text: string): void;
  showAbout(): void;
}

/** What the browser tells the canvas. Positions and sizes are in physical pixels. */
export interface Ui extends KeepUi {
  start(host: Host): void;
  /** Returns true if another frame is wanted. */
  drawFrame(width: number, height: number, pixelRatio: number): boolean;
  pointerMoved(x: number, y: number): void;
  pointerLeft(): void;
  pointerButton(button: number, down: boolean): void;
  wheel(linesX: number, linesY: number): void;
  focusChanged(focused: boolean): void;
  typed(text: string): void;
  jobProgressed(id: number, json: string): void;
  jobReplied(id: number, ok: boolean, json: string): void;
  /** Until `modelChecked` follows, the views know only its name. */
  modelRenamed(name: string): void;
  modelChecked(name: string, checkJson: string): void;
  /** An empty `name` means that nothing is being read any more. */
  reading(name: string): void;
  dataOpened(namesJson: string, importJson: string, describeJson: string): void;
  /** `model` is the editor's if it has saved import settings, and otherwise empty. */
  filesStaged(namesJson: string, model: string): void;
  /** A file beside the open data, which jobs can read by this name. An empty name means none. */
  sideFileOpened(role: SideRole, name: string): void;
}

declare global {
  /** From lohmm-ui.js. */
  function createUi(options: WasmOptions & { canvas: HTMLCanvasElement }): Promise<Ui>;
}
