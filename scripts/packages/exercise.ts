/** What a user does with an installed Afterglow. */
import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import { WebSocket } from "ws";
import { fromWire } from "../../core/wire-format.ts";
import type { ToStudio } from "../../electron/station/api/messages.ts";
import type { InputStatus } from "../../electron/station/receiving/contract.ts";
import type { Diagnosis } from "../../electron/station/shell/diagnosis.ts";
import { type Place, run, scratchFolder } from "./outside.ts";

export interface Installation extends Place {
  /** The words that mean `afterglow`. */
  afterglow: string[];
  /** The words that start the station, if not `afterglow serve`. */
  start?: string[];
  /** What it must say in place of having sound. */
  soundRemedy?: RegExp;
}

const CONTACT = "<CALL:6>N0CALL<QSO_DATE:8>20240131<TIME_ON:4>1830<BAND:3>20m<MODE:4>SSTV<EOR>";
const LIMIT_MS = 300_000;

function useFiles({ afterglow: [command, ...leading], cwd, env }: Installation, work: string, data: string[]): void {
  const afterglow = (...args: string[]) => JSON.parse(run(command, [...leading, ...args, "--json"], { cwd, env }));
  const recording = join(work, "over.wav");
  afterglow("encode", resolve("packaging/icon.png"), "--mode", "robot-36", "--fsk-id", "N0CALL", "--out", recording);
  const found = afterglow("decode", recording, "--out", work);
  assert.deepEqual([found.mode, found.callsign, found.complete], ["robot-36", "N0CALL", true]);

  writeFileSync(join(work, "log.adi"), CONTACT);
  assert.equal(afterglow("log", "import", join(work, "log.adi"), ...data).imported, 1);
  assert.equal(afterglow("log", "list", ...data).CALL, "N0CALL");
}

function askDoctor({ afterglow: [command, ...leading], cwd, env, soundRemedy }: Installation, data: string[]): void {
  const { stdout } = spawnSync(command, [...leading, "doctor", "--json", ...data], { cwd, env, encoding: "utf8" });
  const problems = (JSON.parse(stdout) as Diagnosis).checks.filter(({ state }) => state === "problem");
  assert.equal(problems.length, soundRemedy ? 1 : 0, JSON.stringify(problems));
  if (soundRemedy) assert.match(problems[0].finding, soundRemedy);
}

/** The input as the studio shows it, once it has been tried. */
async function settledInput(url: URL): Promise<InputStatus> {
  for (;;) {
    const socket = new WebSocket(`ws://${url.host}/api${url.search}`);
    const welcome = fromWire((await once(socket, "message"))[0]) as Extract<ToStudio, { type: "welcome" }>;
    socket.terminate();
    const input = welcome.states.receiving.input as InputStatus;
    if (input.health !== "opening") return input;
    await sleep(200);
  }
}

async function useStudio({ afterglow, start, cwd, env, soundRemedy }: Installation, folder: string): Promise<void> {
  const source = soundRemedy ? "sound-card" : "simulated";
  writeFileSync(join(folder, "settings.json"), JSON.stringify({ receiving: { source } }));
  const [command, ...args] = [...(start ?? [...afterglow, "serve"]), "--data", folder];
  // In a group of its own, so that it can be stopped as Ctrl-C would, through npm and its shell.
  const station = spawn(command, args, { cwd, env, detached: true, timeout: LIMIT_MS });
  const closed = once(station, "close");
  station.stderr.pipe(process.stderr);
  try {
    let url: URL | null = null;
    for await (const line of createInterface(station.stdout)) {
      url = URL.parse(/http:\S+token=\S+/.exec(line)?.[0] ?? "");
      if (url) break;
    }
    assert.ok(url, "The station ended without printing its address.");
    const page = await fetch(url.origin, { headers: { Authorization: `Bearer ${url.searchParams.get("token")}` } });
    assert.match(await page.text(), /<title>Afterglow/);
    const input = await settledInput(url);
    if (soundRemedy) assert.match(input.problem ?? "", soundRemedy);
    else assert.equal(input.health, "listening");
  } finally {
    if (station.pid && station.exitCode === null) process.kill(-station.pid, "SIGINT");
    station.stdout.resume();
    await closed;
  }
  assert.ok(!existsSync(join(folder, "station.sqlite-wal")), "The station did not close its database.");
}

export async function exercise(title: string, installation: Installation): Promise<void> {
  const work = scratchFolder("work");
  const folder = join(work, "station");
  useFiles(installation, work, ["--data", folder]);
  askDoctor(installation, ["--data", folder]);
  await useStudio(installation, folder);
  const sound = installation.soundRemedy ? "says how to get sound" : "loads the sound library";
  console.log(`${title}: encodes, decodes, keeps a log, serves the studio and ${sound}.`);
}
