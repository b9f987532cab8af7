// The npm package, installed from its tarball outside the checkout.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { jobSchema, jobTypes } from "../../js/tools/types.mjs";
import { version } from "../../wasm/tools/licences.mjs";
import { launch, Tab } from "./driver.mjs";
import { example, inCheckout, serveFolder, temporaryFolder } from "./outside.mjs";

const folder = temporaryFolder();
const put = (name, text) => writeFileSync(join(folder, name), text);
const inFolder = { cwd: folder, encoding: "utf8", timeout: 120_000 };
put("package.json", '{ "type": "module" }');
const tarball = inCheckout(`build/packages/lohmm-${version()}.tgz`);
execFileSync("npm", ["install", "--offline", "--no-audit", "--no-fund", tarball], inFolder);
put("entry.js", 'export * from "lohmm";');
const { run, LohmmError, ...otherExports } = await import(pathToFileURL(join(folder, "entry.js")));

const manual = readFileSync(inCheckout("docs/javascript.md"), "utf8");
const blocks = (language) => [...manual.matchAll(new RegExp(`\`\`\`${language}\n(.*?)\`\`\``, "gs"))].map(([, code]) => code);
/** An example says what it prints in a comment after each console.log. */
const promisedBy = (code) => [...code.matchAll(/console\.log.*\/\/ (.*)/g)].map(([, line]) => line);

const files = {
  model: example("editing.lohmm"),
  data: example("editing.seq"),
  labelled: ["x, [a, a, b]", "y, [b, b, a]"].flatMap((rest, n) => [1, 2, 3, 4].map((id) => `sequence(s${n}${id}, ${rest}).\n`)).join(""),
  program: example("prism/hmm.psm"),
  lpad: "heads:0.6 ; tails:0.4.\n",
  tosses: "interpretation([heads]).\ninterpretation([tails]).\n",
};
const onData = { model: "model", data: ["data"] };
const failure = (promise) => promise.then(() => assert.fail("the job succeeded"), (error) => error);

test("it brings its licences and nothing else", () => {
  assert.deepEqual(readdirSync(join(folder, "node_modules")).filter((name) => !name.startsWith(".")), ["lohmm"]);
  assert.deepEqual(otherExports, {});
  const notices = readFileSync(join(folder, "node_modules/lohmm/THIRD-PARTY.txt"), "utf8");
  ["Victor Zverovich", "Niels Lohmann", "Chih-Jen Lin", "HiGHS"].forEach((owner) => assert.ok(notices.includes(owner), owner));
});

test("the manual's examples print what they say in Node, which then exits", () => {
  assert.ok(blocks("js").length >= 4);
  for (const code of blocks("js")) {
    const printed = execFileSync(process.execPath, ["--input-type=module", "--eval", code], inFolder);
    assert.deepEqual(printed.trim().split("\n"), promisedBy(code));
  }
});

test("and in a browser, where HiGHS is loaded only for the last", async (context) => {
  const [browser, server] = await Promise.all([launch(process.env.LOHMM_BROWSER), serveFolder(folder)]);
  context.after(() => browser.close());
  const tab = new Tab(await browser.newPage());
  for (const code of blocks("js")) {
    assert.ok(!server.asked.some((path) => path.includes("highs")));
    const script = `const console = { log: (...all) => document.body.append(all.join(" ") + "\\n") };\n${code}console.log("end");`;
    put("index.html", `<!doctype html><link rel="icon" href="data:,">${blocks("html")[0]}<script type="module">${script}</script>`);
    await tab.page.goto(server.url);
    assert.deepEqual((await tab.text("body", /end\n/)).trim().split("\n"), [...promisedBy(code), "end"]);
  }
  assert.deepEqual(tab.errors, []);
});

test("the types have the keys of the core's structs", () => {
  const withoutComments = (text) => text.replace(/^ *\/\*\*.*\n/gm, "");
  const committed = readFileSync(inCheckout("js/jobs.ts"), "utf8");
  assert.equal(withoutComments(committed), withoutComments(jobTypes()), "Run node js/tools/types.mjs, and check the change.");
});

test("and their requests have the keys of docs/jobs.md", () => {
  const types = readFileSync(join(folder, "node_modules/lohmm/jobs.d.ts"), "utf8");
  const typed = [...types.matchAll(/(\w+): \{\s+request: (\w+)/g)].map(([, job, struct]) => {
    const body = new RegExp(`interface ${struct} \\{(.*?)^\\}`, "ms").exec(types)[1];
    return [job, body.match(/(?<=^ +)\w+\??(?=:)/gm).sort()];
  });
  const rows = readFileSync(inCheckout("docs/jobs.md"), "utf8").matchAll(/^\| \[`(\w+)`\]\S* \| (.*)/gm);
  const documented = [...rows].map(([, job, cell]) => {
    const keys = cell.replace(/\(.*?\)/g, "").matchAll(/(\*\*)?`(\w+)[^`]*`/g);
    return [job, [...keys].map(([, required, key]) => (required ? key : `${key}?`)).sort()];
  });
  assert.equal(typed.length, jobSchema().public_jobs.length);
  assert.deepEqual(Object.fromEntries(typed), Object.fromEntries(documented));
});

test("every job runs, and tsc accepts its real request, progress and result", async () => {
  const classifier = (await run("classify_train", { data: ["labelled"], method: "plugin" }, { files })).text;
  const requests = {
    describe: { data: ["data"] },
    convert: { data: ["labelled"] },
    init: { data: ["data"] },
    translate: { model: "model", to: "moore" },
    check: onData,
    train: { ...onData, iterations: 3, holdout: 0.2 },
    search: { data: ["labelled"], max_transitions: 40 },
    score: onData,
    assess: { ...onData, training: ["data"] },
    decode: { ...onData, sequence: 1, posteriors: true, next: 2 },
    sample: { model: "model" },
    fisher: onData,
    evaluate: { data: ["labelled"], methods: ["plugin", "naive-bayes"], folds: 2 },
    classify_train: { data: ["labelled"], method: "fisher" },
    classify_predict: { classifier: "classifier", data: ["labelled"], explain: 1 },
    prism: { program: "program", goal: "X = 1" },
    lpad_query: { program: "lpad", queries: ["heads"] },
    lpad_sample: { program: "lpad" },
    lpad_score: { program: "lpad", data: ["tosses"] },
    lpad_learn: { data: ["tosses"], test: ["tosses"] },
  };
  const seen = {};
  const { public_jobs: jobs, structs } = jobSchema();
  // A job that is not listed above gets only the files that it requires.
  const plainest = (struct) => {
    const required = structs.find(({ name }) => name === struct).keys.filter((key) => key.required);
    return Object.fromEntries(required.map(({ key }) => [key, onData[key]]));
  };
  for (const { name: job, request: struct } of jobs) {
    const request = requests[job] ?? plainest(struct);
    const progress = [];
    const result = await run(job, request, { files: { ...files, classifier }, onProgress: (one) => progress.push(one) });
    seen[job] = { request, progress, result };
  }
  const remarks = (await failure(run("sample", { model: "data" }, { files }))).diagnostics;
  const literal = (value) => JSON.stringify(value, undefined, 1).replace(/"severity": "\w+"/g, "$& as const");
  put("consumer.ts", `
    import { type Diagnostic, type Jobs, LohmmError, run } from "lohmm";
    type Seen = { [J in keyof Jobs]: Omit<Jobs[J], "progress"> & { progress: Jobs[J]["progress"][] } };
    const real = ${literal({ seen, remarks })};
    export const typed: { seen: Seen; remarks: Diagnostic[] } = real;
    export const loglik: number = (await run("train", { model: "", data: [] }, { onProgress: (p) => p.runs })).loglik;
    export const best = (error: unknown) => error instanceof LohmmError && error.best;
    // @ts-expect-error: the key is internal.
    await run("train", { model: "", data: [], first_run: 1 });
    // @ts-expect-error: the job is.
    await run("graph", {});`);
  const tsc = [inCheckout("node_modules/typescript/bin/tsc"), "--strict", "--noEmit", "--target", "es2022", "--module", "nodenext"];
  const { status, stdout } = spawnSync(process.execPath, [...tsc, "--skipDefaultLibCheck", "consumer.ts"], inFolder);
  assert.equal(status, 0, stdout);
});

test("bad requests are Errors that name the fault, and leave nothing behind", async () => {
  const cases = [
    [/no job named 'graph'/, "graph", {}],
    [/iterations/, "train", { ...onData, iteratons: 1 }, { files }],
    [/'model' must be a string/, "train", onData, { files: { model: 1 } }],
    [/states/, "score", onData, { files, limits: { states: 1 } }],
    [/stats/, "score", onData, { files, limits: { stats: 1 } }],
    [/model/, "score", onData],
  ];
  for (const [message, ...args] of cases) {
    const error = await failure(run(...args));
    assert.ok(error instanceof LohmmError && error instanceof Error);
    assert.equal(error.kind, "input");
    assert.match(error.message, message);
  }
  const bytes = Buffer.from(files.data);
  const scoring = run("score", onData, { files: { ...files, data: bytes } });
  bytes.fill(0);
  assert.equal((await scoring).loglik, (await run("score", onData, { files })).loglik);
});

test("a cancelled search or LPAD has its best so far, and the job behind it still runs", async () => {
  const jobs = [
    ["search", { data: ["data"], restarts: 1000 }, ({ steps }) => steps.length > 0, "found.lohmm"],
    ["lpad_learn", { data: ["data"], window: 2 }, ({ best }) => best, "found.lpad"],
  ];
  for (const [job, request, isFarEnough, model] of jobs) {
    const stopper = new AbortController();
    const onProgress = (progress) => isFarEnough(progress) && stopper.abort("enough");
    const stopped = failure(run(job, request, { files, signal: stopper.signal, onProgress }));
    assert.equal((await run("sample", { model: "model", count: 2 }, { files })).sequences, 2);
    const { kind, cause, best } = await stopped;
    assert.deepEqual([kind, cause], ["cancelled", "enough"]);
    assert.ok((await run("check", { model }, { files: { [model]: best } })).ok);
  }
});

test("an endless program, a spent signal and a listener that throws all end their job", async () => {
  const endless = { files: { program: "spin :- repeat, fail.\n" }, signal: AbortSignal.timeout(200) };
  assert.equal((await failure(run("prism", { program: "program", goal: "spin", max_steps: 1e15 }, endless))).kind, "cancelled");
  assert.equal((await failure(run("score", onData, { files, signal: AbortSignal.abort() }))).kind, "cancelled");
  await assert.rejects(run("train", onData, { files, onProgress: () => assert.fail("mine") }), /mine/);
});
