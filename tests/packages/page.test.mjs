// The static site and the single file, copied out of the checkout. LOHMM_BROWSER=firefox picks that browser.
import assert from "node:assert/strict";
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { after, before, describe, it } from "node:test";
import { pathToFileURL } from "node:url";
import { launch, Tab } from "./driver.mjs";
import { example, inCheckout, serveFolder, temporaryFolder } from "./outside.mjs";

const browserName = process.env.LOHMM_BROWSER ?? "chromium";
const SUB_PATH = "~a teacher/2/lohmm/";

/** Uses each kind of file that the page has: the engines, examples, Graphviz, lessons, licences and HiGHS. */
async function tour(tab, name) {
  await tab.shows("model.name", /editing\.lohmm/);
  await tab.click("train.start");
  await tab.shows("train.status", /Converged/);
  await tab.trainForEver();
  await tab.trainAndStop();
  await tab.click("view.graph");
  await tab.shows("graph.shown", /^13 transitions/);
  await tab.text('#mirror [data-name^="graph.edge"]', /emacs/);
  await tab.page.screenshot({ path: inCheckout(`build/packages-${name}-${browserName}.png`) });
  await tab.click("view.lessons");
  await tab.shows("lessons.status", /0 of \d\d solved/);

  await tab.click("workspace.menu");
  await tab.click("about");
  const about = await tab.text("#about", /lohmm \d+\.\d+\.\d+/);
  for (const words of [/Riguzzi/, /Omar Cornut/, /Marijn Haverbeke/, /Eclipse Public License/, /graphviz-[\d.]+tar\.gz/]) {
    assert.match(about, words);
  }
  await tab.page.click("#about button");

  await tab.open({ "peas.lpad": example("lpad/peas.lpad") });
  await tab.click("view.learn");
  await tab.click("learn.start");
  await tab.shows("learn.status", /^Learned/);
  await tab.shows("learn.optimal");
}

describe(`in ${browserName}`, () => {
  const folder = temporaryFolder();
  let browser;
  let server;
  before(async () => {
    cpSync(inCheckout("build/site"), join(folder, "www", SUB_PATH), { recursive: true });
    cpSync(inCheckout("build/packages/lohmm.html"), join(folder, "lohmm.html"));
    [browser, server] = await Promise.all([launch(browserName), serveFolder(join(folder, "www"))]);
  });
  after(() => browser?.close());

  async function withTab(use) {
    const tab = new Tab(await browser.newPage());
    try {
      await use(tab);
      assert.deepEqual(tab.errors, []);
    } finally {
      await tab.page.close();
    }
  }

  it("the site works from a sub-path of a plain server", () =>
    withTab(async (tab) => {
      await tab.page.goto(server.url + SUB_PATH);
      await tour(tab, "site");
      assert.deepEqual(server.missed, []);
      assert.ok(server.asked.some((path) => path.endsWith("lohmm-engine.wasm")));
      assert.equal(server.asked.filter((path) => path.endsWith("highs.wasm")).length, 1);
      assert.match(readFileSync(join(folder, "www", SUB_PATH, "licences.txt"), "utf8"), /Eclipse Public License/);
    }));

  it("the single file works from file://, keeps its work, and makes links that the site opens", () =>
    withTab(async (tab) => {
      const url = pathToFileURL(join(folder, "lohmm.html")).href;
      const requests = [];
      tab.page.on("request", (request) => requests.push(request.url()));
      await tab.page.goto(url);
      await tour(tab, "file");

      await tab.open({ "mine.lohmm": "s <- start.\ns <- s emits a.\n" });
      await tab.shows("model.name", /mine\.lohmm/);
      await tab.click("workspace.share");
      const link = await tab.until("the link", () => document.getElementById("link")?.value);
      assert.match(link, /^#work\d+=/);
      await tab.page.reload();
      await tab.shows("model.name", /mine\.lohmm/);
      assert.deepEqual(requests.filter((asked) => asked !== url && !/^(blob|data):/.test(asked)), []);

      for (const page of [url, server.url + SUB_PATH]) {
        await tab.page.evaluate((address) => void (location.href = address), page + link);
        await tab.page.waitForFunction((page) => location.href === new URL(page).href, {}, page);
        await tab.text(".notice", /The link is open/);
        await tab.shows("model.name", /mine\.lohmm/);
      }
    }));
});
