import assert from "node:assert/strict";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { after, describe } from "node:test";
import { gzipSync } from "node:zlib";
import { realData, whyAbsent } from "../../scripts/real-data.mjs";
import { inCheckout, runNatively } from "./harness.mjs";
import { assertClose, scenarios } from "./scenarios.mjs";

const SEPSIS = realData("events/sepsis.csv");
const NO_SEPSIS = whyAbsent(SEPSIS);

// The dates are ambiguous, and the two readings put the first case's events in opposite orders.
const VISITS = `case;activity;date;dose ##%s
p1;<b>%s##;01/02/2024;1
p1;Überprüfung;02/01/2024;2
p2;Überprüfung;03/03/2024;30
p2;<b>%s##;04/04/2024;40
`;

async function importAndTrain(app) {
  await app.click("import.start");
  await app.click("init.start");
  await app.train();
}

describe("importing", () => {
  const scenario = scenarios();
  const folder = mkdtempSync(join(tmpdir(), "lohmm-"));
  after(() => rmSync(folder, { recursive: true }));

  function write(name, content) {
    const path = join(folder, name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, content);
    return path;
  }

  scenario(
    "goes from sepsis.csv to a trained model by clicks alone",
    async (app) => {
      await app.openFiles(SEPSIS);
      await app.waitFor("import.row.0", /becomes 'ER Registration'$/);
      await importAndTrain(app);
      await app.waitFor("data.status", "1,050 sequences");
      const native = runNatively("score", await app.download("result.download"), SEPSIS);
      assert.equal(native.atoms, 15_214);
      assertClose(await app.value("train.loglik"), native.loglik);
    },
    { skip: NO_SEPSIS },
  );

  scenario("settles a table with the pickers, and saves the settings with the model", async (app) => {
    const visits = write("visits.csv", VISITS);
    await app.openFiles(visits);
    assert.doesNotMatch(await app.waitFor("import.question", "“Date order”"), /--date/);
    await app.waitFor("data.status", "editing.seq");
    await app.choose("import.date-order", "dmy");
    await app.choose("import.arguments", "dose ##%s");
    await app.dismiss();
    await app.waitFor("import.row.0", /becomes '<b>%s##'\(1\)$/);
    await app.click("import.bins");
    await app.choose("import.bins.0.method", "quantile");
    await app.setNumber("import.bins.0.count", 2);
    await app.dismiss();
    await app.click("import.show-sequences");
    await app.waitFor("import.sequence.0", /Überprüfung'?\(bin1\), '<b>%s##'\(bin1\)$/);
    await importAndTrain(app);
    // With no flags, the native program can read the file only by the model's settings.
    const native = runNatively("score", await app.download("result.download"), visits);
    assertClose(await app.value("train.loglik"), native.loglik);

    // By its own quantiles, this file's doses would fall in both bins.
    const later = "case;activity;date;dose ##%s\nq;x;05/06/2024;50\nq;x;06/06/2024;60\n";
    await app.openFiles(write("later.csv.gz", gzipSync(later)));
    await app.waitFor("import.row.0", /becomes x\(bin2\)$/);
    await app.click("import.start");
    const converted = readFileSync(await app.download("data.download"), "utf8");
    assert.match(converted, /\[x\(bin2\), x\(bin2\)\]/);
  });

  scenario("offers the readings of an unclear file, and takes the chosen one", async (app) => {
    await app.drop("#canvas", "routes.csv", "id,out ##%s,back\n1,a>b,c>d>c\n2,b>a>a,d>c\n");
    await app.waitFor("import.choice.0.atoms", "'out ##%s' holds the sequences: [a, b] [b, a, a]");
    await app.click("import.choice.1");
    await app.waitFor("import.row.0", /becomes c, d, c$/);
    await app.click("import.start");
    assert.match(readFileSync(await app.download("data.download"), "utf8"), /\[d, c\]/);
  });

  scenario("reads a workbook, and text in a named encoding", async (app) => {
    await app.openFiles(inCheckout("tests/cases/import/events.xlsx"));
    await app.waitFor("import.row.1", /becomes pay$/);
    await app.click("import.cancel");
    await app.openFiles(write("words.txt", Buffer.from([0x93, 0xfa, 0x20, 0x96, 0x7b])));
    await app.click("import.more");
    await app.click("import.encoding");
    await app.page.keyboard.type("shift_jis\n");
    await app.nextFrame();
    await app.dismiss();
    await app.waitFor("import.row.0", /becomes '?日'?, '?本'?$/);
  });

  scenario("labels a folder's files by their subfolders, and can read them anew", async (app) => {
    write("users/old/a.txt", "ls cd ls\n");
    write("users/new/a.txt", Buffer.from("\ufeffcd cd\nls\n", "utf16le"));
    write("users/README.md", "Not data.\n");
    await app.openFiles(join(folder, "users"), "open-folder");
    await app.choose("import.label-from", "folder");
    await app.click("import.next");
    await app.waitFor("import.status", "users/old/a.txt: 1 sequence");
    await app.click("import.start");
    await app.waitFor("data.status", /^users .* 3 sequences/);
    await app.waitFor("data.row.0", / new$/);
    await app.waitFor("data.row.2", / old$/);

    await app.click("data.settings");
    await app.choose("import.label-from", "file");
    await app.click("import.start");
    await app.waitFor("data.row.2", / a$/);
  });

  scenario("takes a dropped folder of more files than a browser lists at once", async (app) => {
    for (let index = 0; index < 120; index++) {
      write(`many/deep/${index}.txt`, "a b\n");
    }
    await app.dropPaths([join(folder, "many"), write("one.txt", "c\n")]);
    await app.waitFor("import.status", "many/deep/0.txt");
    await app.click("import.start");
    await app.waitFor("data.status", "121 sequences");
  });

  scenario("keeps the open data on Cancel, even under the same name", async (app) => {
    await app.drop("#canvas", "t.txt", "a b\n");
    await app.click("import.start");
    await app.waitFor("data.status", /^t\.txt/);
    await app.drop("#canvas", "t.txt", "c\nd\n");
    await app.waitFor("import.status", "2 sequences");
    await app.click("import.cancel");
    assert.match(readFileSync(await app.download("data.download"), "utf8"), /\[a, b\]/);
  });

  scenario("refuses what is past a limit, until the limit is raised", async (app) => {
    const setLimit = async (name, value) => {
      await app.click("limits");
      await app.setNumber(name, value);
      await app.dismiss();
    };
    await setLimit("limits.states", 1);
    await app.click("train.start");
    await app.waitFor("train.error", "“States a step” under Limits");
    await setLimit("limits.states", 100);
    await app.train();

    await setLimit("limits.file", 1);
    await app.openFiles(write("long.seq.gz", gzipSync(`sequence([a]).\n%${" ".repeat(2 << 20)}\n`)));
    await app.page.locator(".notice", { hasText: "“File size” under Limits" }).waitFor();
    await setLimit("limits.file", 3);
    await app.openFiles(join(folder, "long.seq.gz"));
    await app.waitFor("data.status", /^long\.seq\.gz/);
  });
});
