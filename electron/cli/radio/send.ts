import { every, systemClock } from "../../../core/clock.ts";
import { expecting, messageOf } from "../../../core/fault.ts";
import { InputError } from "../../../core/input-error.ts";
import { inWords, type Objection } from "../../../core/radio/objections.ts";
import { modeById } from "../../../core/sstv/modes.ts";
import type { Transmission } from "../../../core/sstv/transmit/transmission.ts";
import { soundCards } from "../../../drivers/audio/sound-card.ts";
import { DeviceError } from "../../../drivers/link/device-error.ts";
import { launchWithNode } from "../../../drivers/process/child.ts";
import { exitCodeOf, stopSignal } from "../../../drivers/process/foreground.ts";
import { loadPictureForMode } from "../../media/picture-file.ts";
import { circumstancesOf } from "../../station/radio/circumstances.ts";
import { clearToSend, type Verdict } from "../../station/radio/clearance.ts";
import { soundOf } from "../../station/radio/playback.ts";
import { openTransceiver, wiringOf } from "../../station/radio/transceiver.ts";
import type { Outcome, Over } from "../../station/radio/transmitter/over.ts";
import type { Transmitter } from "../../station/radio/transmitter/transmitter.ts";
import { type SendFlags, type SendSetup, setUpSend } from "./send-setup.ts";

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

function judge(objections: Objection[], flags: SendFlags): Verdict {
  for (const objection of objections) {
    const { kind, text } = objection;
    if (kind === "band" && !flags.outOfBand)
      throw new InputError(`${text} Nothing was sent. Retune, or add --out-of-band if you are licensed there.`);
    console.error(kind === "band" ? text : `Warning: ${inWords(objection)}`);
  }
  return "go on";
}

/** Sends one picture through the same transmitter as the studio's, and returns the exit code. */
export async function send(path: string, flags: SendFlags): Promise<number> {
  const setup = setUpSend(flags);
  return sendWith(setup, path, flags).finally(setup.release);
}

async function sendWith(setup: SendSetup, path: string, flags: SendFlags): Promise<number> {
  const { callsign, radio, satellites } = setup;
  const mode = modeById(flags.mode);
  const transmission: Transmission = {
    parts: [{ kind: "picture", modeId: mode.id, picture: await loadPictureForMode(path, mode, flags.fit) }],
    voxLeadIn: radio.voxLeadIn,
    fskId: radio.fskId ? callsign : undefined,
    morseId: radio.morseId ? { text: callsign, wordsPerMinute: radio.morseWordsPerMinute } : undefined,
  };
  const sound = soundOf(transmission, {
    audio: soundCards(launchWithNode),
    clock: systemClock,
    choice: radio.output,
    clockPpm: radio.clockPpm,
    level: () => 10 ** (radio.levelDb / 20),
  });

  const transceiver = openTransceiver(wiringOf(radio), systemClock);
  async function prepare() {
    if (setup.besideStation && (await transceiver.rig?.readPtt().catch(expecting(DeviceError))))
      throw new InputError("The running station's radio is transmitting, so nothing was sent. Wait for its end.");
    return clearToSend(transceiver, {
      transverters: radio.transverters,
      circumstances: (identity) => circumstancesOf(radio, { satellites, worked: null }, identity),
      judge: (objections) => judge(objections, flags),
    });
  }
  const over: Over = { prepare, leadMs: radio.leadMs, sound, tailMs: radio.tailMs };
  const interrupted = stopSignal();
  const clearProgress = showProgress(transceiver.transmitter, sound.seconds);
  const ending: Outcome | NodeJS.Signals = await Promise.race([transceiver.transmitter.transmit(over), interrupted]);
  const released = await transceiver.close();
  clearProgress();

  if (!released) console.error("PTT could not be released. A guard process goes on trying; check the radio.");
  if (typeof ending === "string") return exitCodeOf(ending);
  if (ending.end === "failed") throw ending.error;
  const seconds = Number(sound.seconds.toFixed(3));
  console.log(
    flags.json
      ? JSON.stringify({ source: path, mode: mode.id, callsign, seconds })
      : `Sent ${path} in ${mode.name} as ${callsign}.`,
  );
  return 0;
}
