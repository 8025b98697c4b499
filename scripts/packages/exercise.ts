/** What a user does with an installed `afterglow` command. */
import assert from "node:assert/strict";
import { on } from "node:events";
import { existsSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { WebSocket } from "ws";
import { fromWire } from "../../core/wire-format.ts";
import type { ToStudio } from "../../electron/station/api/messages.ts";
import type { InputStatus } from "../../electron/station/receiving/contract.ts";
import type { Diagnosis } from "../../electron/station/shell/diagnosis.ts";
import { recentErrors } from "../../electron/store/journal.ts";
import { type Place, run, scratchFolder, start, waitFor } from "./outside.ts";

export interface Installation extends Place {
  /** The words that mean `afterglow`. */
  afterglow: string[];
  /** The words that start the station, if not `afterglow serve`. */
  start?: string[];
  /** The back end that `doctor` must name, or what it must say in place of having one. */
  sound: { backEnd: RegExp } | { remedy: RegExp };
  /** The major version of the Node that must end up running the station. */
  nodeMajor?: number;
}

export const CONTACT = "<CALL:6>N0CALL<QSO_DATE:8>20240131<TIME_ON:4>1830<BAND:3>20m<MODE:4>SSTV<EOR>";
const LIMIT_MS = 300_000;

async function useFiles(installation: Installation, work: string, data: string[]): Promise<void> {
  const afterglow = async (...args: string[]) =>
    JSON.parse(await run([...installation.afterglow, ...args, "--json"], installation));
  const recording = join(work, "over.wav");
  await afterglow(
    "encode",
    resolve("packaging/icon.png"),
    "--mode",
    "robot-36",
    "--fsk-id",
    "N0CALL",
    "--out",
    recording,
  );
  const found = await afterglow("decode", recording, "--out", work);
  assert.deepEqual([found.mode, found.callsign, found.complete], ["robot-36", "N0CALL", true]);
  assert.match((await afterglow("read", resolve("docs/images/reply.jpg"))).text, /Studio/);

  writeFileSync(join(work, "log.adi"), CONTACT);
  assert.equal((await afterglow("log", "import", join(work, "log.adi"), ...data)).imported, 1);
  assert.equal((await afterglow("log", "list", ...data)).CALL, "N0CALL");
}

/** Gives the versions and the sound, in words. */
async function askDoctor(installation: Installation, data: string[]): Promise<string> {
  const { afterglow, sound, nodeMajor = 24 } = installation;
  const doctor = start([...afterglow, "doctor", "--json", ...data], installation);
  await doctor.exited;
  assert.ok(doctor.stdout(), doctor.stderr());
  const { checks, versions } = JSON.parse(doctor.stdout()) as Diagnosis;
  const problems = checks.filter(({ state }) => state === "problem");
  assert.equal(problems.length, "remedy" in sound ? 1 : 0, JSON.stringify(problems));
  const backEnd = checks.find(({ name }) => name === "Sound system")?.finding ?? "";
  if ("remedy" in sound) assert.match(problems[0].finding, sound.remedy);
  else assert.match(backEnd, sound.backEnd);
  if (!versions.Electron) assert.equal(Number.parseInt(versions.Node, 10), nodeMajor);
  const runtime = versions.Electron ? `Electron ${versions.Electron}` : `Node ${versions.Node}`;
  return `${runtime}; ${backEnd || "says how to get sound"}`;
}

/** Follows the station as a studio does, until it paints a picture or its input fails. Gives that failure. */
async function watchInput(url: URL): Promise<string | undefined> {
  const socket = new WebSocket(`ws://${url.host}/api${url.search}`);
  try {
    for await (const [bytes] of on(socket, "message", { signal: AbortSignal.timeout(LIMIT_MS) })) {
      const message = fromWire(bytes) as ToStudio;
      if (message.type === "event" && message.name === "rows") break;
      const changed = message.type === "state" && message.name === "input" ? message.value : undefined;
      const input = (message.type === "welcome" ? message.states.receiving.input : changed) as InputStatus | undefined;
      if (input?.problem) return input.problem;
    }
  } finally {
    socket.terminate();
  }
}

async function useStudio(installation: Installation, folder: string): Promise<void> {
  const { afterglow, sound } = installation;
  const source = "remedy" in sound ? "sound-card" : "simulated";
  writeFileSync(join(folder, "settings.json"), JSON.stringify({ receiving: { source } }));
  const station = start([...(installation.start ?? [...afterglow, "serve"]), "--data", folder], installation);
  const url = await waitFor("the studio's address", () => {
    assert.ok(station.isRunning(), `The station ended without printing its address.\n${station.stderr()}`);
    return URL.parse(/http:\S+token=\S+/.exec(station.stdout())?.[0] ?? "");
  });
  const page = await fetch(url.origin, { headers: { Authorization: `Bearer ${url.searchParams.get("token")}` } });
  assert.match(await page.text(), /<title>Afterglow/);
  const problem = await watchInput(url);
  if ("remedy" in sound) assert.match(problem ?? "", sound.remedy);
  else assert.deepEqual([problem, recentErrors(folder, 5)], [undefined, []]);

  // npm's shell passes nothing on, so there it takes Ctrl-C's way. Otherwise the command must pass it on itself.
  if (installation.start) station.signalAll("SIGINT");
  else station.signal("SIGINT");
  const code = await station.exited;
  if (!installation.start) assert.equal(code, 0, station.stderr());
  await waitFor("the station's processes to end", () => !station.isRunning());
  assertClosedInOrder(folder);
}

export function assertClosedInOrder(folder: string): void {
  assert.ok(!existsSync(join(folder, "station.sqlite-wal")), "The station did not close its database.");
}

export async function exercise(title: string, installation: Installation): Promise<void> {
  const work = scratchFolder("work");
  const folder = join(work, "station");
  await useFiles(installation, work, ["--data", folder]);
  const found = await askDoctor(installation, ["--data", folder]);
  await useStudio(installation, folder);
  console.log(`${title}: encodes, decodes, keeps a log, serves the studio and stops in order (${found}).`);
}
