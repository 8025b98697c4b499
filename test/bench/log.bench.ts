/** Import speed, and the answers that the Log, Awards and Archive workspaces wait for. */

import { mkdtempSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { systemClock } from "../../core/clock.ts";
import { SimulatedAudio } from "../../drivers/audio/simulated-audio.ts";
import { nodeHost } from "../../electron/server/node-host.ts";
import { openStation } from "../../electron/station/station.ts";
import { openDatabase } from "../../electron/store/database.ts";
import { inBlocks, writePieces } from "../../electron/store/durable-file.ts";
import { LOG_DATABASE, LOG_MIGRATIONS } from "../../electron/store/log/schema.ts";
import { indexPicture } from "../../electron/store/picture-index.ts";
import { runJob } from "../../electron/store/run-job.ts";
import { writeSettingsFile } from "../../electron/store/settings-file.ts";
import { clientOf } from "../support/client.ts";
import { adiPieces, madeUpContacts, madeUpPictures } from "../support/made-up-log.ts";

const scratch = mkdtempSync(join(tmpdir(), "afterglow-bench-"));

async function timed(work) {
  const [cpu, wall] = [process.cpuUsage(), performance.now()];
  const result = await work();
  const { user, system } = process.cpuUsage(cpu);
  return { result, wallMs: performance.now() - wall, cpuMs: (user + system) / 1000 };
}

const show = (name, { wallMs, cpuMs }, target) =>
  console.log(
    `${name.padEnd(46)} ${wallMs.toFixed(0).padStart(7)} ms (CPU ${cpuMs.toFixed(0).padStart(6)})   ${target}`,
  );

async function importInto(folder, count) {
  const path = join(folder, "log.adi");
  writePieces(path, inBlocks(adiPieces(madeUpContacts(count))));
  openDatabase(join(folder, LOG_DATABASE), LOG_MIGRATIONS).close();
  const run = await timed(() => runJob({ folder, nowMs: 0 }, "importLog", { path, name: "log.adi", preview: false }));
  if (run.result.imported !== count) throw new Error(`Only ${run.result.imported} of ${count} were imported.`);
  return {
    ...run,
    name: `Import ${count.toLocaleString("en")} contacts (${Math.round(statSync(path).size / 1e6)} MB)`,
  };
}

async function answers(folder) {
  writeSettingsFile(folder, { receiving: { source: "off" }, logbook: { awardsAllModes: true } });
  const station = await openStation({ folder, host: nodeHost, audio: new SimulatedAudio(systemClock) });
  station.database.transaction(() => {
    for (const details of madeUpPictures(50_000)) indexPicture(station.database, `${details.id}.png`, details);
  })();
  const client = clientOf((bytes) => connection.receive(bytes));
  const connection = station.switchboard.connect(client.receive, {});
  const { logbook, archive } = client.api;
  const contacts =
    (query, offset = 0) =>
    () =>
      logbook.find({ query, offset, limit: 150 });
  const pictures =
    (filter, offset = 0) =>
    () =>
      archive.find({ filter, offset, limit: 150 });
  const questions = {
    "Log: first page": contacts({}),
    "Log: search for a call": contacts({ text: "dl1a" }),
    "Log: search for two common words": contacts({ text: "jose dipole" }),
    "Log: search by mode, country and year": contacts({ text: "m1 germany 2015" }),
    "Log: search that finds nothing": contacts({ text: "zzzzzz" }),
    "Log: band and QSL filter": contacts({ band: "20m", qsl: "unconfirmed" }),
    "Log: sorted by entity": contacts({ sort: "entity" }),
    "Log: sorted by name, middle page": contacts({ sort: "name" }, 50_000),
    "Log: sorted by call, middle page": contacts({ sort: "call" }, 50_000),
    "Log: filter choices": () => logbook.choices(),
    "Log: a call as it is typed": () => logbook.insight({ call: "DL1ABC", locator: "", band: "20m", satellite: null }),
    "Awards: all modes, with pictures heard": () => logbook.awards(),
    "Awards: picture wall": () => logbook.wall(),
    "Awards: claim list": () => logbook.claim({}),
    "Archive: first page": pictures({}),
    "Archive: last page": pictures({}, 49_850),
    "Archive: search": pictures({ text: "scottie dipole" }),
    "Archive: search by country and band": pictures({ text: "germany 20m" }),
    "Archive: band, mode and quality filter": pictures({ band: "20m", modeId: "martin-1", snrDb: 20 }),
    "Archive: filter choices": () => archive.choices(),
  };
  for (const [name, ask] of Object.entries(questions)) {
    const runs = [];
    for (let run = 0; run < 5; run++) runs.push(await timed(ask));
    const median = (key) => runs.map((run) => run[key]).sort((a, b) => a - b)[2];
    show(
      name,
      { wallMs: median("wallMs"), cpuMs: median("cpuMs") },
      `target 100 ms; first time ${runs[0].wallMs.toFixed(0)} (CPU ${runs[0].cpuMs.toFixed(0)})`,
    );
  }
  await station.close();
}

try {
  const small = await importInto(join(scratch, "small"), 100_000);
  show(small.name, small, "target 5,000 ms");
  console.log("With those contacts and 50,000 pictures, the median of five:");
  await answers(join(scratch, "small"));
  const large = await importInto(join(scratch, "large"), 1_000_000);
  show(large.name, large, `${(large.cpuMs / small.cpuMs).toFixed(1)} times the CPU; target about 10`);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
