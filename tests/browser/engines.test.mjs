// The site starts with the small engine, and loads the whole one for a job that needs it.
import assert from "node:assert/strict";
import { describe } from "node:test";
import { inCheckout, runNatively } from "./harness.mjs";
import { assertClose, scenarios } from "./scenarios.mjs";

const WHOLE_ENGINE = /\/lohmm-engine\.wasm$/;
const FILES = ["examples/editing-start.lohmm", "examples/editing.seq"].map(inCheckout);

/** How often the workers that are now alive have fetched the whole engine. */
async function downloads(app) {
  const resources = () => performance.getEntriesByType("resource").map(({ name }) => name);
  const urls = await Promise.all(app.page.workers().map((worker) => worker.evaluate(resources)));
  return urls.flat().filter((url) => WHOLE_ENGINE.test(url)).length;
}

async function openExample(app) {
  await app.openFiles(FILES);
  await app.waitFor("model.name", "editing-start.lohmm");
}

async function trainExample(app) {
  await app.click("view.train");
  await app.train();
}

/** Searches, and holds the result against the native program's score on the same data. */
async function searchExample(app) {
  await app.click("view.search");
  await app.search();
  const { loglik } = runNatively("score", await app.download("result.download"), FILES[1]);
  // The file's probabilities are rounded.
  assertClose(await app.value("search.loglik"), loglik, 1e-5);
}

describe("the whole engine", () => {
  const scenario = scenarios();

  scenario("is not loaded for everyday work, and takes over the open files for a search", async (app) => {
    for (const view of ["lessons", "data", "graph", "step", "search", "model", "decode"]) {
      await app.click(`view.${view}`);
    }
    await app.value("decode.loglik");
    await openExample(app);
    // This gives the files to the worker that will search.
    await trainExample(app);
    assert.equal(await downloads(app), 0);

    await searchExample(app);
    await trainExample(app);
    await searchExample(app);
    assert.equal(await downloads(app), 1);
  });

  scenario("fails only its own jobs while it cannot be loaded, and the next one tries again", async (app) => {
    const context = app.page.context();
    const faults = [
      [(route) => route.abort(), /could not be loaded.*try again.*fetch/s],
      [(route) => route.fulfill({ status: 503 }), /could not be loaded.*HTTP status 503/s],
      [(route) => route.fulfill({ body: "<p>Please sign in</p>" }), /could not be loaded.*WebAssembly/s],
    ];
    const worker = await app.worker("long");
    // The worker gets these files with a job that fails.
    await openExample(app);
    await app.click("view.search");
    for (const [answer, message] of faults) {
      await context.route(WHOLE_ENGINE, answer);
      await app.click("search.start");
      await app.waitFor("search.error", message);
      await context.unroute(WHOLE_ENGINE);
    }
    await trainExample(app);
    await searchExample(app);
    assert.equal(await app.worker("long"), worker);
    // The browser itself logs a failed request.
    app.errors = app.errors.filter((error) => !error.startsWith("Failed to load resource"));
  });
});
