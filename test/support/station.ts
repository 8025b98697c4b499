/** Stations on temporary folders. Whatever is started here is stopped when the test ends. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, createReadStream, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { createInterface } from "node:readline";
import { expect, onTestFinished } from "vitest";
import { systemClock } from "../../core/clock.ts";
import { LOST_SAMPLES } from "../../drivers/audio/incidents.ts";
import { SimulatedAudio } from "../../drivers/audio/simulated-audio.ts";
import { programPath } from "../../drivers/process/child.ts";
import { FedSource } from "../../drivers/source.ts";
import { nodeHost } from "../../electron/server/node-host.ts";
import { serveStudio } from "../../electron/server/server.ts";
import { openStation } from "../../electron/station/station.ts";
import { recentErrors } from "../../electron/store/journal.ts";
import { clientOf, connectOverSocket } from "./client.ts";

export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "afterglow-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  return folder;
}

/** Oldest first. A busy machine does lose samples, so those are left to the loopback benchmark. */
export const loggedErrors = (folder) =>
  recentErrors(folder, 1000)
    .map(({ text }) => text)
    .filter((text) => !text.startsWith(LOST_SAMPLES))
    .reverse();

/** As opposed to a device's or an input's. */
const OUR_OWN_FAULT = /went unhandled|had to stop|studio met a fault|UnportableMessage|(Type|Reference)Error/;

/**
 * No input, no first-run guide and no reading, unless `settings` says otherwise, as `{ reading: { readNew: true } }` does.
 * The test fails if a fault of ours is logged there.
 */
export function stationFolder(settings = {}) {
  const folder = scratchFolder();
  const quiet = { shell: { guideSeen: true, ...settings.shell }, receiving: { source: "off", ...settings.receiving } };
  const reading = { readNew: false, readOld: false, alertOnNew: "off", ...settings.reading };
  writeFileSync(join(folder, "settings.json"), JSON.stringify({ ...settings, ...quiet, reading }));
  onTestFinished(() => expect(loggedErrors(folder).filter((text) => OUR_OWN_FAULT.test(text))).toEqual([]));
  return folder;
}

/** A station inside the test's own process, with a real core process and by default a simulated sound card. */
export async function openTestStation({
  settings,
  folder = stationFolder(settings),
  clock = systemClock,
  ...options
} = {}) {
  const host = { ...nodeHost, keepAwake: () => () => {} };
  const station = await openStation({ folder, clock, host, audio: new SimulatedAudio(clock), ...options });
  onTestFinished(() => station.close());

  function connect({ mayTransmit = true } = {}) {
    let connection;
    const client = clientOf((bytes) => connection.receive(bytes));
    connection = station.switchboard.connect(client.receive, { mayTransmit });
    return { ...client, disconnect: connection.close };
  }

  /** Serves the studio on loopback, and returns its address. */
  async function serve(overrides = {}) {
    const rules = { token: "a-token-for-tests-alone", allowedHosts: [], remoteTransmit: false };
    const server = await serveStudio(station, { address: "127.0.0.1", port: 0, ...rules, ...overrides });
    onTestFinished(() => server.close());
    return server.url;
  }

  const upload = (name, bytes) => station.transfers.receive(name, [bytes]);
  /** Drops a file on the studio, and gives the ids of its pictures. */
  async function drop(path) {
    const uploadId = await station.transfers.receive(basename(path), createReadStream(path));
    return (await station.services.receiving.decodeRecording(uploadId, {})).map(({ id }) => id);
  }

  /** An input that the test pushes audio at. */
  function openInput(sampleRateHz) {
    const source = new FedSource({ name: "Test", source: "radio", form: "audio", sampleRateHz });
    station.services.receiving.takeInput(source);
    return source;
  }

  return { ...station, ...connect(), connect, serve, upload, drop, openInput };
}

/** The built `afterglow serve`, in a process of its own. */
export async function startStation({ settings, folder = stationFolder(settings), env = {}, args = [] } = {}) {
  const command = [programPath("afterglow.js"), "serve", "--json", "--port", "0", "--data", folder, ...args];
  const child = spawn(process.execPath, command, {
    env: { ...process.env, ...env },
    stdio: ["ignore", "pipe", "inherit"],
  });
  const exited = once(child, "exit");
  const stop = async (signal = "SIGTERM") => {
    child.kill(signal);
    return (await exited)[0];
  };
  onTestFinished(async () => void (await stop()));
  const failed = exited.then(([code]) => Promise.reject(new Error(`The station exited with ${code}.`)));
  const { url } = JSON.parse((await Promise.race([once(createInterface(child.stdout), "line"), failed]))[0]);
  return { url, folder, pid: child.pid, stop, ...(await connectOverSocket(url)) };
}

/** A copy of what that release left on its users' disks. */
export function releasedFolder(version) {
  const folder = stationFolder();
  cpSync(new URL(`../fixtures/station-${version}`, import.meta.url), folder, { recursive: true });
  return folder;
}
