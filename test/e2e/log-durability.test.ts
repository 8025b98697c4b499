import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { setTimeout } from "node:timers/promises";
import { expect, it, onTestFinished } from "vitest";
import { seededRandom } from "../../core/random.ts";
import { programPath } from "../../drivers/process/child.ts";
import { toPng } from "../../electron/media/png.ts";
import { openDatabase } from "../../electron/store/database.ts";
import { MIGRATIONS } from "../../electron/store/migration-list.ts";
import { Pictures } from "../../electron/store/pictures.ts";
import { connectOverSocket } from "../support/client.ts";
import { adi, CONTACT } from "../support/log-files.ts";
import { openTestLog } from "../support/log-store.ts";
import { startStation, stationFolder } from "../support/station.ts";

/** `KILLS=200` runs the full trial. */
const KILLS = Number(process.env.KILLS ?? 5);
const BATCH = 300;

async function upload(url, name, body) {
  const address = new URL(url);
  address.pathname = "/uploads";
  address.searchParams.set("name", name);
  return (await fetch(address, { method: "POST", body })).text();
}

it(`loses nothing that was acknowledged when it is killed at ${KILLS} random moments`, {
  timeout: 30_000 * KILLS,
}, async () => {
  const random = seededRandom(1977);
  const folder = stationFolder();
  const acknowledged = { contacts: [], imports: [], pictures: [] };
  let serial = 0;

  const work = {
    async contacts({ api }) {
      return (await api.logbook.add({ fields: { ...CONTACT, CALL: `N${++serial}LOG` }, pictureIds: [] })).fields.CALL;
    },
    async imports({ api, url }) {
      const COMMENT = `batch ${++serial}`;
      const file = adi(Array.from({ length: BATCH }, (_, index) => ({ CALL: `N${serial}X${index}`, COMMENT })));
      await api.logbook.importFile({ uploadId: await upload(url, "batch.adi", file), preview: false });
      return COMMENT;
    },
    async pictures({ api, url }) {
      const png = await toPng({ width: 16, height: 16, rgb: Uint8Array.from({ length: 768 }, () => 256 * random()) });
      const { ids } = await api.archive.importPicture({ uploadId: await upload(url, "old.png", png), modifiedMs: 0 });
      await api.archive.change({ ids, changes: { starred: true } });
      return ids[0];
    },
  };

  for (let kill = 0; kill < KILLS; kill++) {
    const station = await startStation({ folder });
    expect(station.states.logbook.status.fault).toBeNull();
    let killed = false;
    const faults = [];
    const keepAt = async (kind) => {
      while (!killed) acknowledged[kind].push(await work[kind](station));
    };
    // How long one import takes on this machine sets the span of the random moment, so kills land in every phase of it.
    const startedMs = performance.now();
    const first = work.imports(station);
    const start = (kind) => keepAt(kind).catch((error) => killed || faults.push(error));
    start("pictures");
    acknowledged.imports.push(await first);
    start("contacts");
    start("imports");
    await setTimeout(random() * 1.5 * (performance.now() - startedMs));
    killed = true;
    await station.stop("SIGKILL");
    expect(faults).toEqual([]);
  }

  const log = openTestLog(folder);
  const contacts = log.all();
  const calls = new Set(contacts.map(({ CALL }) => CALL));
  const batches = Map.groupBy(
    contacts.filter(({ COMMENT }) => COMMENT),
    ({ COMMENT }) => COMMENT,
  );
  expect(acknowledged.contacts.filter((call) => !calls.has(call))).toEqual([]);
  expect(acknowledged.imports.filter((batch) => !batches.has(batch))).toEqual([]);
  expect([...batches.values()].filter((batch) => batch.length !== BATCH)).toEqual([]);
  expect(log.db.prepare("SELECT sum(records) FROM tallies WHERE kind = 'entity'").pluck().get()).toBe(contacts.length);

  const index = openDatabase(join(folder, "station.sqlite"), MIGRATIONS);
  const pictures = new Pictures(folder, index);
  for (const id of acknowledged.pictures)
    expect([pictures.get(id)?.starred, (await pictures.pixels(id)).width]).toEqual([true, 16]);
  for (const db of [log.db, index]) expect(db.pragma("integrity_check", { simple: true })).toBe("ok");
  index.close();
  expect(acknowledged.contacts.length).toBeGreaterThan(0);
  if (process.env.KILLS)
    console.log(
      Object.entries(acknowledged)
        .map(([kind, list]) => `${list.length} ${kind}`)
        .join(", "),
    );
});

const canMount = spawnSync("unshare", ["-rm", "mount", "-t", "tmpfs", "tmpfs", "/mnt"]).status === 0;

/** A station on a real disk of 8 MB, which only its own process sees. */
async function stationOnSmallDisk() {
  const folder = stationFolder();
  const script = 'mount -t tmpfs -o size=8m tmpfs "$0" && exec "$@"';
  const serve = [process.execPath, programPath("afterglow.js"), "serve", "--json", "--port", "0", "--data", folder];
  const child = spawn("unshare", ["-rm", "sh", "-c", script, folder, ...serve], {
    stdio: ["ignore", "pipe", "inherit"],
  });
  const exited = once(child, "exit");
  onTestFinished(async () => {
    child.kill();
    await exited;
  });
  const { url } = JSON.parse((await once(createInterface(child.stdout), "line"))[0]);
  return { url, ballast: `/proc/${child.pid}/root${folder}/ballast`, ...(await connectOverSocket(url)) };
}

it.runIf(canMount)("says that the disk is full, goes on receiving, and logs again once there is room", async () => {
  const { api, url, ballast, eventsOf } = await stationOnSmallDisk();
  const add = (CALL) => api.logbook.add({ fields: { ...CONTACT, CALL }, pictureIds: [] });
  await add("N1CALL");
  const uploadId = await upload(url, "old.adi", adi([{ CALL: "N2CALL" }]));
  expect(() => writeFileSync(ballast, Buffer.alloc(9e6))).toThrow(/ENOSPC/);

  await expect(add("N3CALL")).rejects.toThrow(/the disk is full/);
  await expect(api.logbook.importFile({ uploadId, preview: false })).rejects.toThrow(/the disk is full/);
  await expect(api.logbook.backUpNow()).rejects.toThrow(/the disk is full/);
  const rowsSoFar = eventsOf("receiving", "rows").length;
  await expect.poll(() => eventsOf("receiving", "rows").length).toBeGreaterThan(rowsSoFar + 2);

  rmSync(ballast);
  await add("N3CALL");
  const { contacts } = await api.logbook.find({ query: { sort: "call", ascending: true }, offset: 0, limit: 9 });
  expect(contacts.map(({ fields }) => fields.CALL)).toEqual(["N1CALL", "N3CALL"]);
});
