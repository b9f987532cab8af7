import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { describe } from "node:test";
import { inCheckout } from "./harness.mjs";
import { follow, saveWorkspace, share } from "./keeping.mjs";
import { check, openLesson } from "./lessons.mjs";
import { file, rewrite, typeIn, verdict } from "./programs.mjs";
import { assertClose, scenarios } from "./scenarios.mjs";

const PEAS = readFileSync(inCheckout("examples/lpad/peas.lpad"), "utf8");
const LETTERS = ["a", "a", "b", "b", "c"].map((atom) => `interpretation([${atom}]).\n`).join("");

/** Waits for a bar of the answers. */
const answer = (app, hasText) =>
  app.page.locator('#mirror [data-name^="query.answers."]', { hasText }).waitFor({ state: "attached" });

async function openPeas(app) {
  await app.drop("#canvas", "peas.lpad", PEAS);
  await answer(app, /colour\(child, ?purple\): 0\.750/);
}

async function learn(app, source) {
  await app.click("learn.start");
  await app.waitFor("learn.status", `Learned from ${source}`);
}

/** Runs the view's command line beside peas.lpad, and returns what it prints. */
async function runCommand(app, view, andThen = "true") {
  const folder = mkdtempSync(join(tmpdir(), "lohmm-lpad-"));
  try {
    writeFileSync(join(folder, "peas.lpad"), PEAS);
    const env = { PATH: inCheckout("build/native") + delimiter + process.env.PATH };
    const line = `${await app.waitFor(`${view}.command`)} && ${andThen}`;
    return execFileSync("sh", ["-c", line], { cwd: folder, env, encoding: "utf8", stdio: "pipe" });
  } finally {
    rmSync(folder, { recursive: true });
  }
}

describe("an LPAD", () => {
  const scenario = scenarios();

  scenario("answers as it is edited, and leads to its errors", async (app) => {
    await app.openFiles(inCheckout("tests/cases/peas.lpad"));
    await verdict(app, "10 clauses, 3 with a choice");
    await app.waitFor("query.hint", /Nothing is asked/);
    assert.equal(await app.entry("view.train").count(), 0);
    await typeIn(app, "query.goal", "colour(c,purple)");
    await answer(app, "0.620");
    await typeIn(app, "query.goal", "allele(m,2,p)");
    await typeIn(app, "query.evidence", "colour(c,purple).");
    await answer(app, "0.129");
    assertClose(await app.value("query.probability"), 0.08 / 0.62);
    assertClose(await app.value("query.evidence-probability"), 0.62);
    await typeIn(app, "query.evidence", "colour(c,purple), colour(c,white)");
    await app.waitFor("query.error", /evidence/);

    await openPeas(app);
    await app.waitFor("query.sample.9", /colour\(child/);
    await app.click("query.example.2");
    await answer(app, /white\): 0\.111/);
    assert.match(await runCommand(app, "query"), /0\.111/);
    await rewrite(app, PEAS.replaceAll("p):0.5", "p):0.25").replaceAll("w):0.5", "w):0.75"));
    await answer(app, /white\): 0\.184/);
    await rewrite(app, "a.\nb:0.7 ; c:0.7.\n");
    await verdict(app, "1 error");
    await app.waitFor("query.error", /Line 2/);
    await app.click("query.problem.0.line");
    await app.page.waitForFunction(() => getSelection().toString().startsWith("b:0.7"));
  });

  scenario("is learned from its own samples, and only then is the solver loaded", async (app) => {
    const requests = [];
    app.page.context().on("request", (request) => requests.push(request.url()));
    const solverFiles = () => requests.filter((url) => /highs/i.test(url));
    await app.reload();
    await openPeas(app);
    await app.click("view.learn");
    await app.waitFor("learn.hint");
    assert.ok(requests.some((url) => url.endsWith("lohmm-small-engine.wasm")));
    assert.deepEqual(solverFiles(), []);
    await learn(app, "2,000 samples of peas.lpad");
    assert.notDeepEqual(solverFiles(), []);
    const loglik = await app.value("learn.loglik");
    assertClose(await app.value("learn.exact"), await app.value("learn.generator"), 0.01);
    assert.ok(loglik > (await app.value("learn.naive-bayes")) + 0.5);
    assert.equal(await app.value("learn.phase.5"), 1);
    assert.ok((await app.value("learn.plot")) >= 1);
    await app.click("learn.rules.export");
    const rows = readFileSync(await app.download("learn.rules.export.csv"), "utf8").trim().split("\n");
    assert.equal(rows.length - 1, await app.value("learn.rules"));
    assert.match(await runCommand(app, "learn", "cat peas-learned.lpad"), /colour\(child, ?white\)/);

    await app.click("result.adopt");
    await app.waitFor("model.name", "peas-learned.lpad");
    await app.click("view.query");
    await typeIn(app, "query.goal", "colour(child, white)");
    await answer(app, /white\): 0\.2[2-7]/);
    await app.page.click("#undo");
    await app.waitFor("model.name", "peas.lpad");

    // These heads can hold together, so there are no default rules to test with.
    await app.openFiles(file("loose.bias", "bias([colour(ma, white), colour(pa, white), colour(ma, purple)], []).\n"));
    await app.waitFor("learn.bias", "loose.bias");
    await app.click("learn.start");
    await app.waitFor("learn.command", /sampled\.int --bias loose\.bias/);
    await app.waitFor("learn.status", /^Learned/);
    assert.equal(await app.entry("learn.loglik").count(), 0);
  });

  scenario("is learned from sequences, and Stop leaves a program", async (app) => {
    await openPeas(app);
    await app.openFiles(inCheckout("examples/blocks.seq"));
    await app.waitFor("data.status", /^An LPAD.*blocks\.seq/);
    await app.click("view.learn");
    await app.choose("learn.data", "sequences");
    await app.setNumber("learn.window", 6);
    await app.choose("learn.objective", "paper"); // The solver then needs all its time.
    await app.click("learn.start");
    await app.click("learn.stop");
    await app.waitFor("learn.status", "Stopped. The best program so far is kept.");
    await app.waitFor("learn.command", /blocks\.seq --window 6/);
    assert.ok((await app.value("learn.rules")) > 0);
    await app.click("result.adopt");
    await app.waitFor("model.name", "blocks-learned.lpad");
    await verdict(app, /with a choice/);
  });

  scenario("keeps its files through a reload, a workspace file and a link", async (app) => {
    await app.openFiles(file("letters.int", LETTERS));
    await app.waitFor("learn.data", "letters.int");
    await app.openFiles(file("letters.bias", "bias([a, b, c]).\n"));
    await app.waitFor("learn.bias", "letters.bias");
    await app.click("learn.start");
    await app.waitFor("learn.error", /letters\.bias:1/);
    await app.openFiles([file("letters.int", LETTERS), file("letters.bias", "bias([a, b, c], []).\n")]);
    await app.page.locator("#undo[title*='2 files']").waitFor();
    await learn(app, "letters.int");
    await app.waitFor("learn.rule.0", "a:0.4 ; b:0.4 ; c:0.2");
    await app.reload();
    await app.waitFor("learn.bias", "letters.bias");
    const workspace = readFileSync(await saveWorkspace(app), "utf8");
    assert.equal(JSON.parse(workspace).model.kind, "lpad");
    await openPeas(app);
    await app.drop("#canvas", "letters.workspace.json", workspace);
    await app.waitFor("data.status", /with 2 files/);
    const link = await share(app);
    await openPeas(app);
    await follow(app, link);
    await app.waitFor("learn.data", "letters.int");
    await learn(app, "letters.int");
  });

  scenario("is taught by a lesson", async (app) => {
    await openLesson(app, "lpad-peas", "peas.lpad");
    assert.match(await check(app, "failed"), /naive Bayes/);
    await app.page.locator("#lesson-card .view-link:visible", { hasText: "Learn" }).click();
    await learn(app, "2,000 samples");
    await rewrite(app, `${PEAS}founder(sibling).\n`);
    assert.match(await check(app, "failed"), /same two parents.*0\.0625/s);
    await rewrite(app, `${PEAS}parent(sibling, 1, ma).\nparent(sibling, 2, pa).\n`);
    await app.click("view.query");
    await typeIn(app, "query.goal", "colour(sibling, white)");
    await typeIn(app, "query.evidence", "colour(ma, purple), colour(pa, purple), colour(child, purple)");
    await answer(app, "0.094");
    await app.page.fill("#lesson-answer", "1/9");
    assert.match(await check(app, "failed"), /too high/);
    await app.page.fill("#lesson-answer", "0.094");
    await check(app, "passed");
  });
});
