import assert from "node:assert/strict";
import { describe } from "node:test";
import { inCheckout, runNatively } from "./harness.mjs";
import { assertClose, scenarios } from "./scenarios.mjs";

const EDITING = inCheckout("examples/editing.seq");

async function openExample(app) {
  await app.openFiles([inCheckout("examples/editing-start.lohmm"), EDITING]);
  await app.waitFor("model.name", "editing-start.lohmm");
  await app.click("view.search");
}

/** Checks the log-likelihood on show against the native program's for the downloaded model. */
async function assertDownloadMatches(app) {
  const shown = await app.value("search.loglik");
  const { loglik } = runNatively("score", await app.download("result.download"), EDITING);
  // The file's probabilities are rounded.
  assertClose(shown, loglik, 1e-5);
  return loglik;
}

describe("the Search view", () => {
  const scenario = scenarios();

  scenario("finds that latex reuses the file, and shows and adopts any step", async (app) => {
    await openExample(app);
    const text = await app.editorText();
    await app.search();
    const last = await app.value("search.selected");
    assert.equal(await app.value("search.plot"), last + 1);
    const best = await assertDownloadMatches(app);

    // The middle of the plot is neither the first step nor the last.
    await app.click("search.plot");
    await app.waitFor("search.selected", new RegExp(`Step (?!0 |${last} )`));
    await app.hover(`search.step.${await app.value("search.selected")}`);
    await app.page.mouse.wheel(0, -2000);
    await app.click("search.step.1");
    await app.waitFor("search.selected", "Step 1 ");
    await app.waitFor("search.step.1", "after `emacs(F)`, `latex` tends to use the same F");
    await app.waitFor("search.runner-up.0", /tends to/);
    const early = await assertDownloadMatches(app);
    assert.ok(early < best - 100);

    await app.click("view.decode");
    assertClose(await app.value("decode.loglik"), early);
    assert.equal(await app.editorText(), text);
    await app.click("result.adopt");
    await app.waitFor("model.name", "editing-start-found.lohmm");
    await app.page.click("#undo");
    await app.waitFor("model.name", "editing-start.lohmm");
    assert.equal(await app.editorText(), text);
  });

  scenario("keeps the best model on Stop, and searches again from no model", async (app) => {
    await openExample(app);
    await app.setNumber("search.restarts", 1000);
    await app.click("search.start");
    await app.waitFor("search.status", /Searching: [1-9]/);
    await app.click("search.stop");
    await app.waitFor("search.status", "Stopped. The best model is kept.");
    const start = runNatively("score", inCheckout("examples/editing-start.lohmm"), EDITING).loglik;
    assert.ok((await assertDownloadMatches(app)) > start + 400);

    await app.setNumber("search.restarts", 0);
    await app.setNumber("search.holdout", 25);
    await app.choose("search.from", "general");
    await app.click("search.more");
    await app.setNumber("search.max-moves", 2);
    await app.dismiss();
    await app.search();
    await app.waitFor("search.status", "Out of moves");
    assert.ok((await app.value("search.heldout")) > start / 3000);
    await app.click("result.adopt");
    await app.waitFor("model.name", "editing-found.lohmm");
  });

  scenario("learns from the data alone, beside an n-gram, and the other views take the model", async (app) => {
    const log = Array.from({ length: 60 }, (_, index) => (index % 3 ? "open edit edit save quit" : "open read quit")).join("\n");
    await app.drop("#canvas", "log.seq", log.replace(/.+/g, (line) => `sequence([${line.replaceAll(" ", ", ")}]).`));
    await app.waitFor("data.status", /^log\.seq/);
    await app.click("view.search");
    await app.choose("search.from", "data");
    await app.click("search.end");
    await app.setNumber("search.max-transitions", 20);
    await app.search();
    await app.waitFor("search.command", "--end --max-transitions 20");
    await app.waitFor("search.finding.0", /comes next|ends|leads to/);
    assert.ok((await app.value("search.transitions")) <= 20);
    // Only the second atom is uncertain, at 1 to 2, and a sequence has 5⅓ predictions on average.
    const least = (Math.log(3) / 3 + (2 * Math.log(1.5)) / 3) / (16 / 3);
    assert.ok(Math.abs((await app.value("search.logloss")) - least) < 0.05);
    assert.ok((await app.value("search.baseline")) > least - 0.01);
    const loglik = await app.value("search.loglik");

    await app.click("result.adopt");
    await app.waitFor("model.name", "log-found.lohmm");
    await app.click("view.decode");
    assertClose(await app.value("decode.loglik"), loglik);
    await app.click("view.step");
    await app.waitFor("generate.match", "Every run begins");
  });

  scenario("names the page's remedy for an impossible sequence", async (app) => {
    await app.drop("#canvas", "two.seq", "sequence([ls, ls]).\nsequence([ls, '--skip-impossible']).");
    await app.waitFor("data.status", /^two\.seq/);
    await app.click("view.search");
    await app.click("search.start");
    const error = await app.waitFor("search.error", "Skip impossible");
    assert.match(error, /'--skip-impossible'/);
    assert.doesNotMatch(error, /\(--skip-impossible/);
    await app.click("search.more");
    await app.click("search.skip");
    await app.dismiss();
    await app.search();
  });
});
