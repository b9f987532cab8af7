// Drives the built site in Chromium. The canvas is clicked where its hidden mirror says things are.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";
import { realData, whyAbsent } from "../../scripts/real-data.mjs";

export const inCheckout = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
export const FOLDS = realData("proteins/folds.seq");
export const NO_FOLDS = whyAbsent(FOLDS);

export function lohmm(...args) {
  const options = { encoding: "utf8", maxBuffer: Infinity };
  return execFileSync(inCheckout("build/native/lohmm"), args, options);
}

export function runNatively(...args) {
  return JSON.parse(lohmm(...args, "--json"));
}

function findChromium() {
  const names = ["chromium", "chromium-browser", "google-chrome"];
  const folders = process.env.PATH.split(delimiter);
  const found = names.flatMap((name) => folders.map((dir) => join(dir, name))).find(existsSync);
  assert.ok(found, "Chromium is not on PATH");
  return found;
}

/** WebGL still checks every call, but fills no pixel: without a GPU that takes nearly half the time. */
function leaveCanvasBlank() {
  const getContext = HTMLCanvasElement.prototype.getContext;
  HTMLCanvasElement.prototype.getContext = function (kind, ...rest) {
    const context = getContext.call(this, kind, ...rest);
    if (kind === "webgl2") {
      context?.enable(context.RASTERIZER_DISCARD);
    }
    return context;
  };
}

/**
 * Serves build/ and starts the browser. The site is in a subfolder, so its URLs must be relative.
 * Screenshots and timings need `paints`.
 */
export async function launch({ paints = false } = {}) {
  const browser = await chromium.launch({ executablePath: findChromium() });
  const serve = [inCheckout("scripts/serve.mjs"), inCheckout("build"), "0"];
  const server = spawn(process.execPath, serve, { stdio: ["ignore", "pipe", "inherit"] });
  const [line] = await once(createInterface(server.stdout), "line");
  const url = new URL("site/index.html", line.match(/http:\S+/)[0]).href;
  return {
    /** Opens the page in a browser profile of its own, which ends with that page. */
    async open(options) {
      const context = await browser.newContext({ viewport: { width: 1280, height: 720 }, ...options });
      if (!paints) {
        await context.addInitScript(leaveCanvasBlank);
      }
      const app = new App(await context.newPage());
      app.page.once("close", () => context.close().catch(() => undefined));
      await app.page.goto(url);
      await app.waitFor("model.name", /editing\.lohmm/);
      return app;
    },
    async close() {
      server.kill();
      await browser.close();
    },
  };
}

class App {
  constructor(page, errors = []) {
    this.errors = errors;
    this.page = page;
    page.setDefaultTimeout(60_000);
    page.on("pageerror", (error) => this.errors.push(error.message));
    page.on("console", (message) => message.type() === "error" && this.errors.push(message.text()));
  }

  /** Reloads the page, and waits until it has a model. */
  async reload() {
    await this.page.reload();
    await this.waitFor("model.name");
  }

  /** Opens another tab of the same profile, whose errors count as this one's. */
  async newTab(fragment = "") {
    const tab = new App(await this.page.context().newPage(), this.errors);
    await tab.page.goto(this.page.url() + fragment);
    await tab.waitFor("model.name");
    return tab;
  }

  entry(name, condition = "") {
    return this.page.locator(`#mirror [data-name="${name}"]${condition}`);
  }

  /** Waits until the canvas shows `name` with matching text, and returns that text. */
  async waitFor(name, hasText = /./) {
    try {
      return await this.entry(name).filter({ hasText }).textContent();
    } catch (cause) {
      const shown = await this.page.locator("#mirror p, #notices, #splash").allTextContents();
      const state = [...shown, ...this.errors].join("\n");
      throw new Error(`${name} never showed ${hasText}. The page has:\n${state}`, { cause });
    }
  }

  async value(name) {
    return Number(await this.entry(name, ':not([data-value=""])').getAttribute("data-value"));
  }

  nextFrame() {
    return this.page.evaluate(() => new Promise(requestAnimationFrame));
  }

  /** Moves the mouse to a control, following it until the layout has settled. */
  async hover(name) {
    const place = () => this.entry(name, '[data-enabled="true"]').getAttribute("data-box");
    const ratio = await this.page.evaluate(() => devicePixelRatio);
    for (let box, next = await place(); box !== next; next = await place()) {
      box = next;
      const [left, top, width, height] = box.split(",").map(Number);
      await this.page.mouse.move((left + width / 2) / ratio, (top + height / 2) / ratio);
      await this.nextFrame();
    }
  }

  async click(name) {
    await this.hover(name);
    await this.press();
  }

  async press() {
    await this.page.mouse.down();
    await this.nextFrame();
    await this.page.mouse.up();
    await this.nextFrame();
  }

  async setNumber(name, value) {
    await this.click(name);
    await this.page.keyboard.type(`${value}\n`);
    await this.entry(name, `[data-value="${value}"]`).waitFor({ state: "attached" });
  }

  /** Picks from a menu. */
  async choose(name, value) {
    await this.click(name);
    await this.click(`${name}.${value}`);
  }

  /** Closes a menu or a drawer, by a click on the logo. */
  async dismiss() {
    await this.page.mouse.move(38, 26);
    await this.nextFrame();
    await this.press();
  }

  async openFiles(files, button = "open") {
    const [chooser] = await Promise.all([this.page.waitForEvent("filechooser"), this.click(button)]);
    await chooser.setFiles(files);
  }

  async drop(selector, name, text) {
    const dataTransfer = await this.page.evaluateHandle(
      ([name, text]) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([text], name));
        return transfer;
      },
      [name, text],
    );
    await this.page.dispatchEvent(selector, "drop", { dataTransfer });
  }

  /** Drops files or folders from the disk on the canvas. */
  async dropPaths(files) {
    const session = await this.page.context().newCDPSession(this.page);
    const data = { items: [], files, dragOperationsMask: 1 };
    for (const type of ["dragEnter", "dragOver", "drop"]) {
      await session.send("Input.dispatchDragEvent", { type, x: 400, y: 300, data });
    }
  }

  /** Opens a data file and makes a model from it, which leads to the Train view. */
  async makeModel(file, stem) {
    await this.openFiles(file);
    await this.waitFor("data.status", new RegExp(`^${stem}\\.seq`));
    await this.click("view.data");
    await this.click("init.start");
    await this.waitFor("model.name", `${stem}.lohmm`);
  }

  async train() {
    await this.click("train.start");
    await this.waitFor("train.status", /Converged|Reached/);
  }

  async search() {
    await this.click("search.start");
    await this.waitFor("search.status", /Converged|Out of/);
  }

  /** Clicks a control, and returns the path of the file that it downloads. */
  async download(name) {
    const [download] = await Promise.all([this.page.waitForEvent("download"), this.click(name)]);
    return download.path();
  }

  /** The lines that the editor has drawn. */
  editorText() {
    return this.page.locator(".cm-content").innerText();
  }

  async worker(name) {
    for (const worker of this.page.workers()) {
      if ((await worker.evaluate(() => self.name)) === name) {
        return worker;
      }
    }
    throw new Error(`There is no worker called ${name}`);
  }
}
