/** A shack for tests: a real rigctld, a real sound server, and a stopwatch on PTT. */
import { execFileSync } from "node:child_process";
import { appendFileSync } from "node:fs";
import { expect, onTestFinished, vi } from "vitest";
import { systemClock } from "../../core/clock.ts";
import { blankPicture } from "../../core/picture.ts";
import { modeById } from "../../core/sstv/modes.ts";
import { Receiver } from "../../core/sstv/receive/receiver.ts";
import { SimulatedAudio } from "../../drivers/audio/simulated-audio.ts";
import { startRigctld } from "./hamlib.ts";
import { childPid } from "./processes.ts";
import { startPulseAudio } from "./pulse-audio.ts";

export const until = (condition) => vi.waitUntil(condition, { timeout: 60_000, interval: 10 });

/** A ramp from left to right. */
export function picturePart(modeId) {
  const { width, height } = modeById(modeId);
  const picture = blankPicture(width, height);
  picture.rgb.set(picture.rgb.map((_, index) => (255 * (Math.floor(index / 3) % width)) / width));
  return { kind: "picture", modeId, picture };
}

export function receptionsIn(samples, sampleRateHz) {
  const receptions = [];
  const receiver = new Receiver(
    { sampleRateHz, paint: false },
    ({ reception }) => reception && receptions.push(reception),
  );
  receiver.push(samples);
  receiver.flush();
  return receptions;
}

/** A sound card that plays as fast as it is fed, and `takePlayed()` for what it has played since last asked. */
export function instantSoundCard() {
  const audio = new SimulatedAudio({ now: Date.now, after: (_, action) => systemClock.after(0, action) });
  const takePlayed = () => Float32Array.from(audio.played.splice(0).flatMap((block) => [...block]));
  return { audio, takePlayed };
}

export async function startDummyRadio() {
  const rigctld = await startRigctld();
  onTestFinished(rigctld.stop);
  await rigctld.ask("F 14230000");
  await rigctld.ask("M USB 0");
  return rigctld;
}

export async function startSoundServer() {
  const pulse = await startPulseAudio();
  onTestFinished(pulse.stop);
  return pulse;
}

/** The dummy radio is in USB, so the station is told that its audio goes out there. */
export const keyedByCat = (rig, radio = {}) => ({
  operator: { callsign: "N0CALL" },
  radio: { rig, ptt: { method: "cat" }, audioInVoiceModes: true, ...radio },
});

export function isRunning(pid) {
  try {
    return !execFileSync("ps", ["-o", "stat=", "-p", String(pid)], { encoding: "utf8" }).startsWith("Z");
  } catch {
    return false;
  }
}

/** A process's guard. One whose radio vanishes with the test would go on trying for minutes, so it is ended then. */
export function guardOf(pid) {
  const guard = childPid(pid, "ptt-guard");
  onTestFinished(() => void (isRunning(guard) && process.kill(guard, "SIGKILL")));
  return guard;
}

/** Checks that the radio is keyed, lets `event` happen, and times the release. RELEASE_TIMES names a file for the times. */
export async function expectRelease(isKeyed, event, { limitMs = 2000, name = expect.getState().currentTestName } = {}) {
  expect(await isKeyed()).toBe(true);
  const beganAtMs = performance.now();
  const happening = event();
  await until(async () => !(await isKeyed()));
  const tookMs = Math.round(performance.now() - beganAtMs);
  const { RELEASE_TIMES } = process.env;
  if (RELEASE_TIMES) appendFileSync(RELEASE_TIMES, `${tookMs} ms\t${name}\n`);
  expect(tookMs, name).toBeLessThan(limitMs);
  return happening;
}
