import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { programPath } from "../../../drivers/process/child.ts";
import { adi, CONTACT, fieldsOf } from "../../support/log-files.ts";
import { stationFolder } from "../../support/station.ts";

function commandLine() {
  const folder = stationFolder();
  function run(...args) {
    const command = [programPath("afterglow.js"), ...args, "--json", "--data", join(folder, "station")];
    const { status, stdout, stderr } = spawnSync(process.execPath, command, { cwd: folder, encoding: "utf8" });
    return {
      status,
      stderr,
      lines: stdout
        .split("\n")
        .filter(Boolean)
        .map((line) => JSON.parse(line)),
    };
  }
  return {
    run,
    write: (name, content) => writeFileSync(join(folder, name), content),
    read: (name) => readFileSync(join(folder, name)),
  };
}

it("imports, lists, counts, exports and undoes", () => {
  const { run, write, read } = commandLine();
  expect(run("log", "list")).toMatchObject({ status: 1, lines: [] });
  write("old.adi", adi([{ QSL_RCVD: "Y" }, {}, { QSO_DATE: "soon" }]));
  expect(run("log", "import", "old.adi")).toMatchObject({
    status: 0,
    lines: [{ imported: 1, duplicates: 1, rejected: 1, rejections: [{ line: 4, call: "N0CALL" }] }],
  });
  const logged = [{ ...CONTACT, QSL_RCVD: "Y" }];
  expect(run("log", "list", "--to", "2024-01-31").lines).toEqual(logged);
  expect(run("log", "awards").lines).toMatchObject([{ modes: "SSTV", worked: 1, confirmed: 1 }]);
  expect(run("log", "export", "--out", "new.adx").lines).toMatchObject([{ format: "adx", exported: 1 }]);
  expect(fieldsOf(read("new.adx"))).toEqual(logged);
  expect(run("log", "undo").lines).toMatchObject([{ binned: 1 }]);
});

it("names a file that is missing or is no log, and exits with 2", () => {
  const { run, write } = commandLine();
  write("letter.adi", "Dear diary");
  expect(run("log", "import", "gone.adi")).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^gone\.adi does not exist/),
  });
  expect(run("log", "import", "letter.adi")).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^letter\.adi is not ADIF/),
  });
});

it("does not export an empty log over a file that holds one", () => {
  const { run, write, read } = commandLine();
  write("old.adi", adi([{}]));
  expect(run("log", "export", "--out", "old.adi")).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/left as it is/),
  });
  expect(fieldsOf(read("old.adi"))).toEqual([CONTACT]);
});

it("gives each call its entity, or 0", () => {
  expect(commandLine().run("dxcc", "kh6xx", "N0CALL/MM")).toMatchObject({
    status: 0,
    lines: [
      { call: "KH6XX", entity: 110, name: "Hawaii" },
      { call: "N0CALL/MM", entity: 0 },
    ],
  });
});

it("refuses a damaged log, and recovers it from the backup that an import made", () => {
  const { run, write } = commandLine();
  write("old.adi", adi([{}]));
  run("log", "import", "old.adi");
  run("log", "import", "old.adi");
  write("station/log.sqlite", "Scribbled over".repeat(100));
  expect(run("log", "list")).toMatchObject({ status: 2, stderr: expect.stringContaining("afterglow backup recover") });
  expect(run("backup", "recover").status).toBe(0);
  expect(run("log", "list").lines).toEqual([CONTACT]);
});
