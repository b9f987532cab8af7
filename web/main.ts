// Starts the page: it alone knows every feature, and joins them to the core and the canvas.
import { messageOf } from "../wasm/protocol";
import { startWasm } from "../wasm/start";
import { showAbout } from "./about/about";
import { loadAsset, openAssets } from "./core/assets";
import { byId, download } from "./core/dom";
import { Engine } from "./core/engine";
import { asRead, Keeper } from "./core/keeper";
import { attempt } from "./core/notices";
import { Surface } from "./core/surface";
import type { Host, Ui } from "./core/ui";
import type { JsonObject } from "./core/work";
import { connectDisplay } from "./display/connect";
import { updateMirror } from "./display/mirror";
import { ModelPane } from "./editor/pane";
import { enableSplitter } from "./editor/splitter";
import { connectInput } from "./input/connect";
import { connectKeeping } from "./keep/connect";
import { connectLayout } from "./layout/connect";
import { connectLessons } from "./lessons/connect";
import { Opener } from "./open/opener";
import { connectProgram } from "./program/connect";
import { takeProgramFiles } from "./program/open";

/** The canvas and the DOM use the same font files. */
async function loadFonts(): Promise<Map<string, Uint8Array>> {
  const load = async (name: string) => {
    const bytes = await loadAsset(`fonts/${name}`);
    const family = `lohmm-${name.replace(/\..*/, "")}`;
    document.fonts.add(await new FontFace(family, bytes).load());
    return [name, bytes] as const;
  };
  return new Map(await Promise.all(["regular.otf", "bold.otf", "mono.ttf"].map(load)));
}

function bridgeJobs(engine: Engine, ui: Ui, surface: Surface): Pick<Host, "startJob" | "cancelJob"> {
  const cancellers = new Map<number, () => void>();
  return {
    startJob(id, lane, name, request) {
      const cancel = engine.submit(lane, {
        name,
        request,
        onProgress(json) {
          ui.jobProgressed(id, json);
          surface.wake();
        },
        onReply(ok, json) {
          cancellers.delete(id);
          ui.jobReplied(id, ok, json);
          surface.wake();
        },
      });
      cancellers.set(id, cancel);
    },
    cancelJob(id) {
      cancellers.get(id)?.();
      cancellers.delete(id);
    },
  };
}

async function main(): Promise<void> {
  await openAssets();
  const canvas = byId("canvas", HTMLCanvasElement);
  // The first request for a context fixes its attributes; GLFW later gets this same one.
  if (!canvas.getContext("webgl2", { alpha: false, antialias: false, depth: false })) {
    throw new Error("It needs WebGL2, which this browser lacks or has turned off.");
  }
  const engine = new Engine();
  const uiReady = loadAsset("lohmm-ui.wasm").then((bytes) => startWasm((options) => createUi({ ...options, canvas }), bytes));
  const [ui, fonts] = await Promise.all([uiReady, loadFonts()]);
  const surface = new Surface(canvas, ui);
  const editor = new ModelPane(engine, {
    onRenamed(name) {
      ui.modelRenamed(name);
      surface.wake();
    },
    onChecked(name, checkJson) {
      ui.modelChecked(name, checkJson);
      surface.wake();
    },
  });
  const keeper = new Keeper(ui, surface, engine, editor);
  const opener = new Opener(engine, editor, keeper, {
    onReading(name) {
      ui.reading(name);
      surface.wake();
    },
    onStaged: (names, model) => ui.filesStaged(JSON.stringify(names), model),
    takeProgramFiles: (files, hasLohmm) => takeProgramFiles(keeper, files, hasLohmm),
  });
  const page = { ui, surface, engine, editor, opener, keeper };
  connectInput(page);
  const keeping = connectKeeping(page);
  ui.start({
    ...bridgeJobs(engine, ui, surface),
    ...connectDisplay(page),
    ...keeping.host,
    ...connectLayout(page),
    ...connectLessons(page),
    ...connectProgram(page),
    prefersDark: () => matchMedia("(prefers-color-scheme: dark)").matches,
    isMac: () => /Mac|iPhone|iPad/.test(navigator.userAgent),
    font: (name) => fonts.get(name),
    setStyle: (property, value) => document.documentElement.style.setProperty(property, value),
    setCursor: (cursor) => canvas.style.setProperty("cursor", cursor),
    publish: updateMirror,
    putFile: (name, text) => void engine.texts.set(name, text),
    setLimits: (json) => void (engine.limits = json),
    chooseFiles: () => byId("picker", HTMLElement).click(),
    chooseFolder: () => byId("folder-picker", HTMLElement).click(),
    chooseTestFile: () => opener.chooseTestFile(),
    adoptStagedFiles(importJson, summary) {
      // With nothing staged, the preview was of the open data.
      const files = engine.staged ?? keeper.work.data.files;
      keeper.setData(asRead(files, JSON.parse(importJson) as JsonObject, summary));
    },
    dropStagedFiles: () => void (engine.staged = undefined),
    download,
    showAbout: () => attempt("Could not show the About box", showAbout),
    setModel: (name, text) => editor.replace(name, text),
    revealLine: (line) => editor.selectLine(line),
    // The clipboard is absent on plain HTTP, and the user may refuse it.
    copy: (text) => void navigator.clipboard?.writeText(text).catch(() => undefined),
  });
  void keeping.begin();
  enableSplitter();
  document.body.classList.add("ready");
}

main().catch((error: unknown) => {
  byId("splash", HTMLElement).textContent = `lohmm cannot start. ${messageOf(error)}`;
});
