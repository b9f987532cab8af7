// The two halves of the seam between the canvas and the browser. The C++ side is ui/platform/.
import type { WasmOptions } from "../../wasm/start";
import type { LaneName } from "./engine";
import type { SideRole } from "./work";

/** What the canvas may ask of the browser. A feature declares its own additions in its connect.ts. */
export interface Host {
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
export interface Ui {
  start(host: Host): void;
  /** Returns true if another frame is wanted. */
  drawFrame(width: number, height: number, pixelRatio: number): boolean;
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
  /** The JSON of a ViewState; see ui/platform/keep.cpp. */
  saveViews(): string;
  restoreViews(json: string): void;
  /** The nearest limits that are allowed. */
  mendLimits(json: string): string;
}

declare global {
  /** From lohmm-ui.js. */
  function createUi(options: WasmOptions & { canvas: HTMLCanvasElement }): Promise<Ui>;
}
