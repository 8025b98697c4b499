import { constants } from "node:os";
import { every, systemClock } from "../../../core/clock.ts";
import { messageOf } from "../../../core/fault.ts";
import { InputError } from "../../../core/input-error.ts";
import { parsePttAddress } from "../../../core/radio/ptt-address.ts";
import { modeById } from "../../../core/sstv/modes.ts";
import type { Fit } from "../../../core/sstv/transmit/framing.ts";
import type { Transmission } from "../../../core/sstv/transmit/transmission.ts";
import { soundCards } from "../../../drivers/audio/sound-card.ts";
import { launchWithNode } from "../../../drivers/process/child.ts";
import { loadPictureForMode } from "../../media/picture-file.ts";
import { operatorContract } from "../../station/operator/contract.ts";
import { clearToSend } from "../../station/radio/clearance.ts";
import { soundOf } from "../../station/radio/playback.ts";
import { openTransceiver } from "../../station/radio/transceiver.ts";
import type { Outcome, Over } from "../../station/radio/transmitter/over.ts";
import type { Transmitter } from "../../station/radio/transmitter/transmitter.ts";

export interface SendFlags {
  mode: string;
  call: string;
  audioOut?: string;
  channel: "left" | "right" | "both";
  ptt: string;
  fit: Fit;
  level: number;
  clockPpm: number;
  lead: number;
  tail: number;
  fskId: boolean;
  morseId?: boolean;
  vox?: boolean;
  outOfBand?: boolean;
  json?: boolean;
}

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

function checkedCallsign(text: string): string {
  const callsign = operatorContract.settings.shape.callsign.safeParse(text).data;
  if (!callsign)
    throw new InputError(`"${text}" is not a callsign, and nothing is sent without one. Give yours with --call.`);
  return callsign;
}

/** Returns a function that clears the progress line. */
function showProgress(transmitter: Transmitter, seconds: number): () => void {
  let beganAtMs = 0;
  transmitter.faults.subscribe((error) => console.error(messageOf(error)));
  transmitter.changed.subscribe(() => {
    if (transmitter.phase === "sending") beganAtMs = performance.now();
    if (transmitter.phase === "stuck")
      console.error(`\nThe radio may still be transmitting. ${transmitter.trouble} Still trying to unkey.`);
  });
  if (!process.stderr.isTTY) return () => {};
  const stop = every(systemClock, 500, () => {
    const elapsed = Math.min(seconds, (performance.now() - beganAtMs) / 1000).toFixed(0);
    if (transmitter.phase === "sending")
      process.stderr.write(`\rON AIR  ${elapsed} of ${seconds.toFixed(0)} s. Ctrl-C stops.`);
  });
  return () => {
    stop();
    process.stderr.write("\r\x1b[K");
  };
}

/** Sends one picture through the same transmitter as the studio's, and returns the exit code. */
export async function send(path: string, flags: SendFlags): Promise<number> {
  const callsign = checkedCallsign(flags.call);
  const wiring = { ...parsePttAddress(flags.ptt), sequencers: [] };
  const mode = modeById(flags.mode);
  const transmission: Transmission = {
    parts: [{ kind: "picture", modeId: mode.id, picture: await loadPictureForMode(path, mode, flags.fit) }],
    voxLeadIn: flags.vox,
    fskId: flags.fskId ? callsign : undefined,
    morseId: flags.morseId ? { text: callsign } : undefined,
  };
  const sound = soundOf(transmission, {
    audio: soundCards(launchWithNode),
    clock: systemClock,
    choice: { deviceName: flags.audioOut ?? null, channel: flags.channel },
    clockPpm: flags.clockPpm,
    level: () => 10 ** (flags.level / 20),
  });
  async function outOfBand(warning: string): Promise<void> {
    if (!flags.outOfBand)
      throw new InputError(`${warning} Nothing was sent. Retune, or add --out-of-band if you are licensed there.`);
    console.error(warning);
  }

  const transceiver = openTransceiver(wiring, systemClock);
  const prepare = () => clearToSend(transceiver, { region: "any", transverters: [], outOfBand });
  const over: Over = { prepare, leadMs: flags.lead, sound, tailMs: flags.tail };
  const interrupted = new Promise<NodeJS.Signals>((resolve) =>
    SIGNALS.map((signal) => process.on(signal, () => resolve(signal))),
  );
  const clearProgress = showProgress(transceiver.transmitter, sound.seconds);
  const ending: Outcome | NodeJS.Signals = await Promise.race([transceiver.transmitter.transmit(over), interrupted]);
  const released = await transceiver.close();
  clearProgress();

  if (!released) console.error("PTT could not be released. A guard process goes on trying; check the radio.");
  if (typeof ending === "string") return 128 + constants.signals[ending];
  if (ending.end === "failed") throw ending.error;
  const seconds = Number(sound.seconds.toFixed(3));
  console.log(
    flags.json
      ? JSON.stringify({ source: path, mode: mode.id, callsign, seconds })
      : `Sent ${path} in ${mode.name} as ${callsign}.`,
  );
  return 0;
}
