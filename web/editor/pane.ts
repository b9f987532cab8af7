import { isolateHistory, redo, undo, undoDepth } from "@codemirror/commands";
import { setDiagnostics } from "@codemirror/lint";
import { Transaction } from "@codemirror/state";
import { EditorView, type ViewUpdate } from "@codemirror/view";
import { type Failure, messageOf } from "../../wasm/protocol";
import { byId, download } from "../core/dom";
import type { Editor, StepAction } from "../core/editor";
import type { Engine } from "../core/engine";
import { showError } from "../core/notices";
import { freeName, type NamedText } from "../core/work";
import { type CheckResult, marksFor, offsetOf, showProblems } from "./problems";
import { editorSetup } from "./setup";
import { fileName, nextTitle, rename, stepIn, takeStep, undoableSteps } from "./steps";

const TYPING_PAUSE_MS = 200;

export interface ModelListener {
  onRenamed(name: string): void;
  onChecked(name: string, checkJson: string): void;
}

/** The model's editor. It keeps the engine's copy of the text current, and checks it. */
export class ModelPane implements Editor {
  private readonly view = new EditorView({
    parent: byId("editor", HTMLElement),
    extensions: [editorSetup, undoableSteps, EditorView.updateListener.of((update) => this.onUpdate(update))],
    dispatchTransactions: (changes, view) => {
      const exchange = stepIn(changes)?.exchange ?? ((setModel) => setModel());
      exchange(() => view.update(changes));
    },
  });
  onChange: (() => void) | undefined;
  private awaitingCheck: (() => void)[] | undefined;
  private checkTimer: number | undefined;
  private cancelCheck: (() => void) | undefined;

  constructor(
    private readonly engine: Engine,
    private readonly listener: ModelListener,
  ) {
    byId("undo", HTMLElement).onclick = () => this.undo();
    byId("redo", HTMLElement).onclick = () => this.redo();
    byId("save", HTMLElement).onclick = () => download(this.name, this.view.state.sliceDoc());
    byId("fix", HTMLElement).onclick = () => {
      this.fix().catch((error: unknown) => showError("Could not fix the model", messageOf(error)));
    };
  }

  get name(): string {
    return this.view.state.field(fileName);
  }

  get model(): NamedText {
    return { name: this.name, text: this.view.state.sliceDoc() };
  }

  get hasImportSettings(): boolean {
    return /^\s*import\(\s*\[/m.test(this.view.state.sliceDoc());
  }

  get canUndo(): boolean {
    return undoDepth(this.view.state) > 0;
  }

  undo(): void {
    undo(this.view);
  }

  redo(): void {
    redo(this.view);
  }

  replace(name: string, text: string): void {
    const free = freeName(name, (one) => this.engine.dataNames.includes(one));
    this.step(`putting ${free} in the editor`, { name: free, text });
  }

  step(title: string | undefined, model: NamedText | undefined, exchange?: StepAction): void {
    const isUndoable = title !== undefined || this.canUndo;
    const step = {
      effects: takeStep.of({ title: title ?? "opening the stored work", exchange }),
      annotations: [isolateHistory.of("full"), Transaction.addToHistory.of(isUndoable)],
    };
    const replacement = model && {
      changes: { from: 0, to: this.view.state.doc.length, insert: model.text },
      selection: { anchor: 0 },
      scrollIntoView: true,
      effects: rename.of(model.name),
    };
    this.view.dispatch(step, replacement ?? {});
  }

  checked(): Promise<void> {
    return new Promise((resolve) => (this.awaitingCheck ? this.awaitingCheck.push(resolve) : resolve()));
  }

  reveal(line: number, column: number): void {
    if (line > 0) {
      const anchor = offsetOf(this.view.state.doc, line, column);
      this.select(anchor, anchor);
    }
  }

  selectLine(line: number): void {
    const { doc } = this.view.state;
    if (line > 0) {
      const { from, to } = doc.line(Math.min(line, doc.lines));
      this.select(from, to);
    }
  }

  private select(anchor: number, head: number): void {
    const effects = EditorView.scrollIntoView(anchor, { y: "center" });
    this.view.dispatch({ selection: { anchor, head }, effects });
    this.view.focus();
  }

  private showHistory(): void {
    for (const [id, verb, command] of [["undo", "Undo", undo] as const, ["redo", "Redo", redo] as const]) {
      const title = nextTitle(command, this.view.state);
      const button = byId(id, HTMLButtonElement);
      button.disabled = title === undefined;
      button.title = title === undefined ? `There is nothing to ${id}` : `${verb} ${title}`;
    }
  }

  private onUpdate({ state, startState, docChanged, transactions }: ViewUpdate): void {
    const isRenamed = transactions.some(({ effects }) => effects.some((effect) => effect.is(rename)));
    if (docChanged || stepIn(transactions)) {
      this.showHistory();
    }
    if (!docChanged && !isRenamed) {
      return;
    }
    byId("model-name", HTMLElement).textContent = this.name;
    this.engine.texts.delete(startState.field(fileName));
    this.engine.texts.set(this.name, state.sliceDoc());
    if (this.name !== startState.field(fileName)) {
      // The canvas may have asked for this change, and be in the middle of a frame.
      queueMicrotask(() => this.listener.onRenamed(this.name));
    }
    const typed = transactions.some((one) => one.isUserEvent("input") || one.isUserEvent("delete"));
    this.cancelCheck?.();
    clearTimeout(this.checkTimer);
    this.awaitingCheck ??= [];
    this.checkTimer = setTimeout(() => this.check(), typed ? TYPING_PAUSE_MS : 0);
    this.onChange?.();
  }

  private check(): void {
    this.cancelCheck = this.engine.submit("quick", {
      name: "check",
      request: JSON.stringify({ model: this.name }),
      onReply: (ok, reply) => {
        const json = ok ? reply : JSON.stringify(failedCheck(JSON.parse(reply) as Failure));
        const result = JSON.parse(json) as CheckResult;
        const { state } = this.view;
        this.view.dispatch(setDiagnostics(state, marksFor(state.doc, result.diagnostics)));
        showProblems(result, ({ line, column }) => this.reveal(line, column));
        this.listener.onChecked(this.name, json);
        this.awaitingCheck?.forEach((resolve) => resolve());
        this.awaitingCheck = undefined;
      },
    });
  }

  private async fix(): Promise<void> {
    const { doc } = this.view.state;
    const json = await this.engine.ask("check", { model: this.name, fix: true });
    const fixed = (JSON.parse(json) as CheckResult).fixed_text;
    // What was typed in the meantime matters more than the fix.
    if (fixed && doc === this.view.state.doc) {
      this.step("adding the missing bodies", { name: this.name, text: fixed });
    }
  }
}

function failedCheck({ message }: Failure): CheckResult {
  const place = { line: 0, column: 0, length: 0 };
  return { ok: false, diagnostics: [{ severity: "error", message, hint: "", ...place }] };
}
