/** The links that can only be checked on the air. Both key through the sender, like any transmission. */

import { type Clock, pause } from "../../../../core/clock.ts";
import { expecting } from "../../../../core/fault.ts";
import type { LinkResult } from "../../../../core/radio/links.ts";
import type { PttConfig } from "../../../../core/radio/rig-config.ts";
import type { RigMode } from "../../../../core/radio/rig-mode.ts";
import { TUNE_HZ } from "../../../../core/sstv/transmit/transmission.ts";
import { DeviceError } from "../../../../drivers/link/device-error.ts";
import type { Meters, Rig } from "../../../../drivers/rig/rig.ts";
import type { RadioDesk } from "../radio-desk.ts";
import type { Sender } from "../sender.ts";
import type { Ending } from "../status.ts";
import { found } from "./results.ts";

export interface KeyedParts {
  desk: RadioDesk;
  sender: Sender;
  clock: Clock;
}

const READ_EVERY_MS = 200;
const TONE_SECONDS = 2;
/** Less than the first step of any radio's meter. */
const NO_POWER = 0.005;
const STOPPED = found("failed", "The test was stopped.");

const tone = (label: string, seconds: number, clientId: number) => ({
  label,
  parts: [{ kind: "tone" as const, hz: TUNE_HZ, seconds }],
  clientId,
});

/** What the rig says while the transmission is on the air, or null if it was stopped. */
async function readWhileSending<Reading>(
  { desk, sender, clock }: KeyedParts,
  sending: Promise<Ending>,
  read: (rig: Rig) => Promise<Reading>,
): Promise<Reading[] | null> {
  const readings: Reading[] = [];
  let isOver = false;
  async function keepReading(): Promise<void> {
    while (!isOver) {
      const { rig } = desk.transceiver;
      // RF on the cable can cost an answer.
      const reading =
        rig && sender.status.phase === "sending" ? await read(rig).catch(expecting(DeviceError)) : undefined;
      if (reading !== undefined) readings.push(reading);
      await pause(clock, READ_EVERY_MS);
    }
  }
  const ending = sending.finally(() => {
    isOver = true;
  });
  return (await Promise.all([ending, keepReading()]))[0] === "sent" ? readings : null;
}

function unconfirmed({ method, path, inverted }: PttConfig): string {
  if (method === "vox")
    return "A tone played for a second. If the radio did not transmit, switch its VOX on or raise the level.";
  if (method === "cat")
    return "The radio took both commands, but cannot report its PTT. It should have transmitted for a second.";
  return (
    `${method.toUpperCase()} on ${path} went ${inverted ? "low" : "high"} for a second. If the radio did not transmit, ` +
    "try the other line. If it transmits now, change the polarity."
  );
}

/** Keys for a second: in silence, unless it is the sound that keys. */
export async function checkPtt(parts: KeyedParts, clientId: number): Promise<LinkResult> {
  const { desk, sender } = parts;
  await desk.follow();
  const { ptt, rig } = desk.transceiver.wiring;
  const sending = ptt.method === "vox" ? sender.send(tone("VOX test", 1, clientId)) : sender.testKeying(clientId);
  const keyed = await readWhileSending(parts, sending, (radio) => radio.readPtt());
  if (!keyed) return STOPPED;
  if (keyed.includes(true)) return found("good", "PTT works: the radio reported transmit, and then receive again.");
  // A server may answer from what it was last told, and some radios do not report VOX.
  const isDenied = keyed.length > 1 && ptt.method !== "vox" && !["hamlib", "rigctld", "flrig"].includes(rig.kind);
  if (!isDenied) return found("unsure", unconfirmed(ptt));
  return found(
    "failed",
    `${ptt.method.toUpperCase()} on ${ptt.path} was switched, but the radio stayed in receive. ` +
      "Try the other line, set the radio's menu to key by this one, or key by CAT.",
  );
}

const percent = (share: number) => `${Math.round(100 * share)} %`;

function judgeMeters(readings: Meters[], mode: RigMode | null): LinkResult {
  const [power, alc] = (["powerShare", "alcShare"] as const).map((meter) => {
    const shares = readings.flatMap((reading) => reading[meter] ?? []);
    return shares.length > 0 ? Math.max(...shares) : null;
  });
  const shown = [
    power !== null && `${percent(power)} of full power`,
    alc !== null && `ALC at ${percent(alc)} of its zone`,
  ];
  const showed = `The radio showed ${shown.filter(Boolean).join(", and ")}.`;
  if (alc !== null && alc > 1) return found("adjust", `${showed} That distorts: lower the transmit level.`);
  if (power === null)
    return found("unsure", "A tone was sent, but the radio does not report its power. Its meter should have risen.");
  if (mode?.endsWith("FM") && power >= NO_POWER)
    return found(
      "unsure",
      `${showed} FM gives that with or without audio, so listen for the tone on another receiver.`,
    );
  if (power >= NO_POWER) return found("good", showed);
  return found(
    "failed",
    "The radio gave no power, so the tone is not reaching it. Choose its card as the sound output, " +
      "see that its menu takes audio from there, and raise the transmit level.",
  );
}

export async function checkTransmitAudio(parts: KeyedParts, clientId: number): Promise<LinkResult> {
  const sending = parts.sender.send(tone("Audio test", TONE_SECONDS, clientId));
  const readings = await readWhileSending(parts, sending, (rig) => rig.readMeters());
  return readings ? judgeMeters(readings, parts.desk.status.mode) : STOPPED;
}
