import { execFileSync } from "node:child_process";
import { readFileSync, realpathSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { TRANSVERTER_PRESETS } from "../../core/radio/transverter-presets.ts";
import { expectRelease, guardOf, startSoundServer, until } from "../support/on-air.ts";
import { startSerialRadio } from "../support/serial-radios.ts";
import { startStation, stationFolder } from "../support/station.ts";

/** A station with an inverted PTT on one port and two relays on another, through serialport's real binding. */
async function wiredStation() {
  const folder = stationFolder();
  const env = { LD_PRELOAD: join(folder, "modem-lines.so"), MODEM_LINES: join(folder, "lines.txt") };
  execFileSync("cc", [
    "-shared",
    "-fPIC",
    "-o",
    env.LD_PRELOAD,
    join(import.meta.dirname, "../support/modem-lines.c"),
    "-ldl",
  ]);
  writeFileSync(env.MODEM_LINES, "");
  const ports = await Promise.all([startSerialRadio("ts590"), startSerialRadio("ts590")]);
  for (const { stop } of ports) onTestFinished(stop);
  const [pttPort, relayPort] = ports.map(({ path }) => realpathSync(path));

  const sequencer = ["rts", "dtr"].map((line) => ({ name: line, path: relayPort, line, settleMs: 30 }));
  const radio = {
    ptt: { method: "rts", path: pttPort, inverted: true },
    transverters: [{ ...TRANSVERTER_PRESETS[0], switchedIn: true, driveLimitPercent: null, sequencer }],
  };
  const pulse = await startSoundServer();
  const station = await startStation({
    settings: { operator: { callsign: "N0CALL" }, radio },
    env: { ...pulse.env, ...env },
  });

  /** What has been on, each time that changed. */
  function history() {
    const on = { preamp: false, antenna: false, ptt: false };
    const states = readFileSync(env.MODEM_LINES, "utf8")
      .trim()
      .split("\n")
      .map((entry) => {
        const [port, rts, dtr] = entry.split(" ");
        Object.assign(on, port === pttPort ? { ptt: rts === "0" } : { preamp: rts === "1", antenna: dtr === "1" });
        return Object.keys(on)
          .filter((name) => on[name])
          .join("+");
      });
    return states.filter((state, index) => state !== (states[index - 1] ?? ""));
  }
  return { station, history, keyed: () => history().at(-1)?.includes("ptt") ?? false };
}

test.runIf(process.platform === "linux")(
  "undoes an inverted PTT and its relays in order, on Stop and when killed",
  async () => {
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
  },
);
