/** Through serialport's real binding and Hamlib's real daemon, on ptys that have been given lines. */
import { execFileSync } from "node:child_process";
import { realpathSync } from "node:fs";
import { describe, expect, onTestFinished, test } from "vitest";
import { TRANSVERTER_PRESETS } from "../../core/radio/transverter-presets.ts";
import { freePort } from "../support/hamlib.ts";
import { expectRelease, guardOf, startSoundServer, until } from "../support/on-air.ts";
import { modemLines } from "../support/preload.ts";
import { startSerialRadio } from "../support/serial-radios.ts";
import { startStation } from "../support/station.ts";

async function startPort() {
  const { path, stop } = await startSerialRadio("ts590");
  onTestFinished(stop);
  return realpathSync(path);
}

const stationWith = (radio, env) => startStation({ settings: { operator: { callsign: "N0CALL" }, radio }, env });

/** A station with an inverted PTT on one port and two relays on another. */
async function wiredStation() {
  const lines = modemLines();
  const [pttPort, relayPort] = [await startPort(), await startPort()];
  const sequencer = ["rts", "dtr"].map((line) => ({ name: line, path: relayPort, line, settleMs: 30 }));
  const radio = {
    ptt: { method: "rts", path: pttPort, inverted: true },
    transverters: [{ ...TRANSVERTER_PRESETS[0], switchedIn: true, driveLimitPercent: null, sequencer }],
  };
  const station = await stationWith(radio, { ...(await startSoundServer()).env, ...lines.env });

  /** What has been switched on, each time that changed. */
  function history() {
    const on = { preamp: false, antenna: false, ptt: false };
    const states = lines
      .changes()
      .filter(({ cause }) => cause === "set")
      .map(({ port, rts, dtr }) => {
        Object.assign(on, port === pttPort ? { ptt: !rts } : { preamp: rts, antenna: dtr });
        return Object.keys(on)
          .filter((name) => on[name])
          .join("+");
      });
    return states.filter((state, index) => state !== (states[index - 1] ?? ""));
  }
  return { station, history, keyed: () => history().at(-1)?.includes("ptt") ?? false };
}

describe.runIf(process.platform === "linux")("a port's lines", () => {
  test("an inverted PTT and its relays are undone in order, on Stop and when killed", async () => {
    const { station, history, keyed } = await wiredStation();
    const keying = ["preamp", "preamp+antenna", "preamp+antenna+ptt"];
    const tuning = station.api.radio.tune();
    await until(keyed);
    await station.api.radio.stop();
    await tuning;
    expect(history()).toEqual([...keying, "preamp+antenna", "preamp", ""]);

    station.api.radio.tune();
    await until(keyed);
    guardOf(station.pid);
    await expectRelease(keyed, () => station.stop("SIGKILL"));
    // The guard has to open the relays' port, which puts both of its lines to rest at once.
    await expect.poll(() => history().slice(6)).toEqual([...keying, "preamp+antenna", ""]);
  });

  test("a PTT port whose lines cannot be set is not left keyed", async () => {
    const lines = modemLines("no-break");
    const station = await stationWith(
      { ptt: { method: "rts", path: await startPort() } },
      { ...(await startSoundServer()).env, ...lines.env },
    );
    await until(() => station.states.radio.rig.pttProblem);
    await expect(station.api.radio.tune()).rejects.toThrow("no RTS or DTR");
    expect(lines.changes().map(({ cause }) => cause)).toEqual(["open", "close"]);
  });

  test.each([
    [{}, { method: "cat" }, { rts: false, dtr: false }],
    [{ rtsHigh: true }, { method: "cat" }, { rts: true, dtr: false }],
    [{ rtsHigh: true }, { method: "rts" }, { rts: false, dtr: false }],
    [{}, { method: "dtr", otherLineHigh: true }, { rts: true, dtr: false }],
  ])("our rigctld, with %j and PTT %j, rests them at %j", async (settings, ptt, levels) => {
    const [lines, path] = [modemLines(), await startPort()];
    const rig = { kind: "hamlib", hamlibModel: 2031, path, port: await freePort(), ...settings };
    const station = await stationWith({ rig, ptt: { path, ...ptt } }, lines.env);
    await until(() => station.states.radio.rig.hz);
    expect(lines.levelsOf(path)).toMatchObject(levels);
    expect(execFileSync("stty", ["-F", path, "-a"], { encoding: "utf8" })).toContain("-crtscts");
  });
});
