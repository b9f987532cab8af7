import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { describe } from "node:test";
import { gzipSync } from "node:zlib";
import { inCheckout } from "./harness.mjs";
import { earlierWork, editorShows, follow, fragment, notice, saveWorkspace, share, TINY, type, workspace } from "./keeping.mjs";
import { scenarios } from "./scenarios.mjs";

const FILE = inCheckout("tests/fixtures/version1.workspace.json");
const LINK = inCheckout("tests/fixtures/version1.link.txt");
const saved = async (app) => JSON.parse(readFileSync(await saveWorkspace(app), "utf8"));

describe("workspace files and links", () => {
  const scenario = scenarios();

  scenario("a file of version 1 opens with all that it holds", async (app) => {
    const file = JSON.parse(readFileSync(FILE, "utf8"));
    await app.click("workspace.menu");
    await app.openFiles(FILE, "workspace.open");
    await app.waitFor("model.name", file.model.name);
    assert.equal(await app.value("train.seed"), 42);
    const again = await saved(app);
    for (const part of ["model", "trained", "found", "data", "test", "classifier", "limits", "view", "shown"]) {
      assert.ok(file[part], part);
      assert.deepEqual(again[part], file[part]);
    }
    await app.click("view.classify");
    await app.waitFor("classify.seed", "7");
    await app.page.click("#undo");
    await app.waitFor("data.status", /^editing\.seq/);
    const undone = await saved(app);
    assert.deepEqual([undone.model.name, undone.trained, undone.classifier], ["editing.lohmm", null, null]);
  });

  scenario("a workspace keeps the reading of its version", async (app) => {
    const file = JSON.parse(readFileSync(inCheckout("tests/fixtures/version2.workspace.json"), "utf8"));
    await app.drop("#canvas", "letters.json", JSON.stringify(file));
    await app.waitFor("data.atoms", /\b36$/);
    assert.equal((await saved(app)).version, 2);
    await app.drop("#canvas", "words.json", JSON.stringify({ ...file, version: 1 }));
    await app.waitFor("data.atoms", /\b3$/);
    await app.reload();
    await app.waitFor("data.atoms", /\b3$/);
  });

  scenario("a link of version 1 opens over stored work, which is not lost", async (app) => {
    await type(app, "% mine\n");
    await app.reload();
    const tab = await app.newTab(readFileSync(LINK, "utf8").trim());
    await notice(tab, "The link is open");
    await tab.waitFor("data.status", /^visits\.csv/);
    assert.equal(await tab.value("train.seed"), 42);
    assert.equal(await tab.waitFor("train.status", /^(?!Reading the model)./), "Ready");
    assert.equal(new URL(tab.page.url()).hash, "");
    await tab.page.click("#undo");
    await editorShows(tab, "% mine");
    await tab.page.click("#redo");
    await tab.reload();
    await tab.waitFor("data.status", /^visits\.csv/);
    await (await earlierWork(tab, "changed by you")).last().getByText("Open").click();
    await editorShows(tab, "% mine");
  });

  scenario("a link repeats a seeded run, and says what it leaves out", async (app) => {
    await app.setNumber("train.seed", 9);
    await app.click("train.random");
    const hash = await share(app);
    await app.train();
    const loglik = await app.value("train.loglik");
    await app.setNumber("train.iterations", 1);
    const noise = (_, index) => `sequence([a${createHash("sha256").update(`${index}`).digest("hex")}]).\n`;
    await app.drop("#canvas", "noise.seq", Array.from({ length: 1500 }, noise).join(""));
    await app.waitFor("data.status", /^noise\.seq/);
    const short = await share(app);
    await notice(app, "Left out: the data.");
    await follow(app, short);
    await app.waitFor("data.status", "No data is open");
    await follow(app, hash);
    await app.waitFor("data.status", /^editing\.seq/);
    await app.train();
    assert.equal(await app.value("train.loglik"), loglik);
  });

  scenario("what is damaged, newer or too large is refused, and odd settings are mended", async (app) => {
    const files = (text) => ({ data: { files: [{ name: "bad.seq", text }] } });
    const bomb = { name: "bomb.seq.gz", base64: gzipSync(" ".repeat(20 << 20)).toString("base64") };
    for (const [hash, message] of [
      [fragment(workspace()).slice(0, -8), "damaged or cut short"],
      ["#work2=abc", "link of version 2"],
      [fragment(" ".repeat(20 << 20)), "more than 2 MB"],
      [fragment(workspace({ data: { files: [bomb] } })), "larger than 2 MB"],
      [fragment(workspace({ model: { ...TINY, kind: "psm" } })), "kind “psm”"],
      [fragment(workspace(files("sequence([a, )])."))), "bad.seq:1:"],
      [fragment(workspace(files(7))), "“data.files[0].text” must be text"],
      [fragment(workspace({ settings: { deep: JSON.parse("[".repeat(99) + "]".repeat(99)) } })), "nested more"],
    ]) {
      await follow(app, hash);
      await notice(app, message);
    }
    await app.drop("#canvas", "next.json", workspace({ version: 3 }));
    await notice(app, "lohmm-workspace of version 3");
    assert.ok(await app.page.isDisabled("#undo"));

    const name = "<img src=x onerror=alert(1)>.lohmm";
    const settings = {
      train: { seed: 1e15, iterations: "many", restarts: 2, later: 1 },
      classify: { methods: ["plugin", "none", "plugin"], folds: 0 },
      search: [],
      "later.view": { zoom: 2 },
    };
    const odd = { model: { ...TINY, name }, view: "later", shown: "found", settings, limits: { states: 0 } };
    await app.drop("#canvas", "odd.json", workspace({ ...odd, ...files("sequence([a]).") }));
    await app.waitFor("model.name", name);
    await app.train();
    const mended = await saved(app);
    const { train, classify } = mended.settings;
    assert.deepEqual([train.iterations, train.restarts, mended.limits.states], [1000, 2, 1]);
    assert.ok(train.seed <= 999_999_999);
    assert.deepEqual([classify.methods, classify.folds], [["plugin"], 2]);
    assert.deepEqual(mended.settings["later.view"], { zoom: 2 });
  });

  scenario("no request goes to another origin, and the page's policy would stop one", async (app) => {
    const { origin } = new URL(app.page.url());
    const urls = [];
    app.page.context().on("request", (request) => urls.push(request.url()));
    await app.reload();
    await app.train();
    await follow(app, await share(app));
    await notice(app, "The link is open");
    for (const view of ["lessons", "data", "graph", "step", "search", "model", "decode", "classify"]) {
      await app.click(`view.${view}`);
    }
    assert.ok(urls.some((url) => url.endsWith(".wasm")));
    assert.deepEqual(urls.filter((url) => new URL(url).origin !== origin || url.includes("work1=")), []);
    assert.deepEqual(app.errors, []);

    let reached = 0;
    const other = createServer((_, response) => response.end(`${++reached}`)).listen(0, "127.0.0.1");
    await once(other, "listening");
    const directive = await app.page
      .evaluate(
        (url) =>
          new Promise((resolve) => {
            addEventListener("securitypolicyviolation", (event) => resolve(event.effectiveDirective));
            fetch(url, { mode: "no-cors" }).then(() => resolve("none"), Boolean);
          }),
        `http://127.0.0.1:${other.address().port}/`,
      )
      .finally(() => other.close());
    assert.deepEqual([directive, reached], ["connect-src", 0]);
    app.errors = app.errors.filter((error) => !/Content Security Policy/.test(error));
  });
});
