// Input, display settings, idleness, size and exports.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { after, before, test } from "node:test";
import { gzipSync } from "node:zlib";
import { inCheckout, launch } from "./harness.mjs";

let site;
before(async () => (site = await launch()));
after(() => site.close());

async function withApp(options, use) {
  const app = await site.open(options);
  await use(app);
  assert.deepEqual(app.errors, []);
  await app.page.close();
}

const FIELD = "infer.sequence";

async function editField(app) {
  await app.click("view.step");
  await app.click("step.infer");
  await app.click(FIELD);
  await app.page.locator("#typing:focus").waitFor({ state: "attached" });
}

async function expectField(app, text) {
  await app.waitFor(FIELD, new RegExp(`: ${text.replace(/[()[\]]/g, "\\$&")}$`));
}

test("a field takes AltGr brackets, dead keys and the clipboard", () =>
  withApp({ permissions: ["clipboard-read", "clipboard-write"] }, async (app) => {
    const { keyboard } = app.page;
    const session = await app.page.context().newCDPSession(app.page);
    await editField(app);
    await keyboard.press("Control+a");
    await keyboard.type("f(");
    const CONTROL_AND_ALT = 3;
    await session.send("Input.dispatchKeyEvent", { type: "rawKeyDown", key: "[", modifiers: CONTROL_AND_ALT });
    await session.send("Input.insertText", { text: "[" });
    await session.send("Input.imeSetComposition", { text: "´", selectionStart: 1, selectionEnd: 1 });
    await session.send("Input.insertText", { text: "é" });
    await app.page.evaluate(() => navigator.clipboard.writeText("])"));
    await keyboard.press("Control+v");
    await expectField(app, "f([é])");
    await keyboard.press("Control+a");
    await keyboard.press("Control+x");
    await expectField(app, "");
    assert.equal(await app.page.evaluate(() => navigator.clipboard.readText()), "f([é])");
  }));

test("Cmd selects all on macOS", () =>
  withApp({ userAgent: "Mozilla/5.0 (Macintosh)" }, async (app) => {
    await editField(app);
    await app.page.keyboard.type("emacs");
    await expectField(app, "emacs");
    await app.page.keyboard.press("Meta+a");
    await app.page.keyboard.type("ls");
    await expectField(app, "ls");
  }));

test("the browser keeps its own keys, and Tab reaches the controls and leaves them", () =>
  withApp({}, async (app) => {
    await app.page.locator("#canvas").focus();
    const taken = await app.page.evaluate(() => {
      const keys = [["F5"], ["F12"], ["r", true], ["+", true], ["-", true], ["0", true], ["I", true], ["Tab", true]];
      const isTaken = ([key, ctrlKey]) =>
        !document.activeElement.dispatchEvent(new KeyboardEvent("keydown", { key, ctrlKey, cancelable: true, bubbles: true }));
      return keys.filter(isTaken);
    });
    assert.deepEqual(taken, []);
    for (const label of ["Lessons", "Data"]) {
      await app.page.keyboard.press("Tab");
      await app.waitFor("focus.status", label);
    }
    await app.page.keyboard.press("Enter");
    await app.waitFor("init.start");
    await app.page.keyboard.press("Escape");
    await app.page.keyboard.press("Tab");
    assert.notEqual(await app.page.evaluate(() => document.activeElement.id), "canvas");
  }));

test("a finger scrolls a list without choosing from it", () =>
  withApp({ hasTouch: true }, async (app) => {
    await app.click("view.decode");
    const chosen = await app.value("decode.logprob");
    const [x, y] = (await app.entry("decode.row.5").getAttribute("data-box")).split(",").map(Number);
    const session = await app.page.context().newCDPSession(app.page);
    const touch = async (type, ...touchPoints) => {
      await session.send("Input.dispatchTouchEvent", { type, touchPoints });
      await app.nextFrame();
      await app.nextFrame();
    };
    await touch("touchStart", { x: x + 40, y: y + 8 });
    for (const moved of [10, 30, 60, 100]) {
      await touch("touchMove", { x: x + 40, y: y + 8 - moved });
    }
    await touch("touchEnd");
    await app.entry("decode.row.0").waitFor({ state: "detached" });
    assert.equal(await app.value("decode.logprob"), chosen);
  }));

test("the theme and the text size outlast a reload", () =>
  withApp({ viewport: { width: 1400, height: 900 } }, async (app) => {
    await app.click("display");
    await app.click("theme.dark");
    await app.click("size.150");
    await app.page.reload();
    await app.waitFor("model.name", "editing");
    const style = await app.page.evaluate(() => {
      const { fontSize, colorScheme } = getComputedStyle(document.documentElement);
      return [fontSize, colorScheme];
    });
    assert.deepEqual(style, ["19.5px", "dark"]);
  }));

test("no view draws when idle", () =>
  withApp({}, async (app) => {
    await app.page.evaluate(() => {
      const request = requestAnimationFrame;
      window.requestAnimationFrame = (callback) => {
        window.lastFrame = performance.now();
        return request(callback);
      };
    });
    for (const view of ["lessons", "data", "graph", "step", "train", "search", "model", "decode", "classify"]) {
      await app.click(`view.${view}`);
      await app.page.waitForFunction(() => performance.now() - window.lastFrame > 400, null, { polling: 100 });
    }
  }));

test("without WebGL2 the page says so", () =>
  withApp({}, async (app) => {
    await app.page.addInitScript(() => (HTMLCanvasElement.prototype.getContext = () => null));
    await app.page.reload();
    await app.page.locator("#splash", { hasText: "needs WebGL2" }).waitFor();
  }));

test("the first view is under 2 MB gzipped, and all the code under 6 MB", () =>
  withApp({}, async (app) => {
    const gzipped = (path) => gzipSync(readFileSync(inCheckout(`build/site/${path}`))).length;
    const total = (paths) => [...new Set(paths)].reduce((sum, path) => sum + gzipped(path), 0);
    const loaded = ["index.html"];
    const resources = () => performance.getEntriesByType("resource").map(({ name }) => name);
    for (const scope of [app.page, ...app.page.workers()]) {
      loaded.push(...(await scope.evaluate(resources)).map((url) => url.replace(/.*\/site\//, "")));
    }
    assert.ok(loaded.includes("lohmm-small-engine.wasm"), loaded.join());
    assert.ok(!loaded.includes("lohmm-engine.wasm") && !loaded.includes("layout.js"), loaded.join());
    assert.ok(total(loaded) < 2e6, `${total(loaded)} bytes`);
    const code = readdirSync(inCheckout("build/site")).filter((name) => /\.(js|wasm|css|html)$/.test(name));
    assert.ok(total(code) < 6e6, `${total(code)} bytes`);
  }));

test("a chart exports as SVG and PNG, and a table as CSV", () =>
  withApp({}, async (app) => {
    const exported = async (name, extension) => {
      await app.click(`${name}.export`);
      return readFileSync(await app.download(`${name}.export.${extension}`));
    };
    await app.click("view.decode");
    const svg = String(await exported("decode.posteriors", "svg"));
    const texts = await app.page.evaluate(
      (svg) => [...new DOMParser().parseFromString(svg, "image/svg+xml").querySelectorAll("text")].map((text) => text.textContent),
      svg,
    );
    assert.ok(texts.includes(await app.waitFor("decode.state.0")), texts.join());
    const png = await exported("decode.posteriors", "png");
    assert.equal(png.toString("latin1", 1, 4), "PNG");
    assert.equal(png.readUInt32BE(16), 3 * Number(svg.match(/width="(\d+)"/)[1]));
    const rows = String(await exported("decode.scores", "csv")).trim().split("\n").slice(1);
    const sum = rows.reduce((total, row) => total + Number(row.split(",").at(-1)), 0);
    assert.ok(Math.abs(sum - (await app.value("decode.loglik"))) < 1e-6);
  }));
