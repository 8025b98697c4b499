/** The quiet links for `afterglow doctor`, which has to open the devices itself and may find a station using them. */

import { systemClock } from "../../../../core/clock.ts";
import { InputError } from "../../../../core/input-error.ts";
import type { LinkResult } from "../../../../core/radio/links.ts";
import type { AudioChoice, AudioDriver } from "../../../../drivers/audio/audio.ts";
import { SerialPorts } from "../../../../drivers/link/serial-ports.ts";
import { openRig } from "../../../../drivers/rig/open-rig.ts";
import type { Settings } from "../../settings.ts";
import { type Check, check } from "../../shell/diagnosis.ts";
import { circumstancesOf } from "../circumstances.ts";
import { borrowStation, catPortOf, isSamePort, keyingPortsOf } from "../running-station.ts";
import type { RadioSettings } from "../settings.ts";
import { wiringOf } from "../transceiver.ts";
import { checkCat, checkMode, checkPorts, checkReceiveAudio } from "./quiet-links.ts";
import { asFailure, found } from "./results.ts";

const IN_THE_STUDIO = "Use Check my station, in Settings.";
const LEFT_TO_STATION = found("unsure", `Not tried, because the station is running. ${IN_THE_STUDIO}`);
const STATES = { good: "good", unsure: "note", adjust: "note", failed: "problem" } as const;

const rows = (name: string, { state, finding }: LinkResult): Check[] =>
  state === "unused" ? [] : [check(name, STATES[state], finding)];

function whyNotToOpen(radio: RadioSettings, isRunning: boolean): LinkResult | null {
  const path = catPortOf(radio);
  if (path === null) return null;
  if (isRunning) return LEFT_TO_STATION;
  // A transverter that is switched out may still have its relays on the cable.
  const sequencers = radio.transverters.map(({ sequencer }) => sequencer);
  const keys = keyingPortsOf({ ...wiringOf(radio), sequencers }).some((other) => isSamePort(path, other));
  return keys
    ? found("unsure", `Not tried, because opening ${path} would pulse a line that keys. ${IN_THE_STUDIO}`)
    : null;
}

async function checkRig(settings: Settings, isRunning: boolean): Promise<Check[]> {
  const radio = settings.get("radio");
  const port = await checkPorts(radio);
  const checks = rows("Radio port", port);
  if (port.state === "failed" || radio.rig.kind === "none") return checks;
  const held = whyNotToOpen(radio, isRunning);
  if (held) return [...checks, ...rows("CAT", held)];
  const rig = openRig(radio.rig, { ports: new SerialPorts() });
  try {
    const cat = await checkCat(rig).catch(asFailure);
    if (cat.state === "failed") return [...checks, ...rows("CAT", cat)];
    const skies = { satellites: settings.get("passes").satellites, worked: null };
    const mode = await checkMode(rig, {
      transverters: radio.transverters,
      circumstances: (identity) => circumstancesOf(radio, skies, identity),
    }).catch(asFailure);
    return [...checks, ...rows("CAT", cat), ...rows("Mode", mode)];
  } finally {
    await rig?.close();
  }
}

async function listenTo(audio: AudioDriver, choice: AudioChoice): Promise<LinkResult> {
  const input = await audio.openInput(choice);
  const listen = (onBlock: (samples: Float32Array) => void) => {
    input.start(onBlock);
    return () => {};
  };
  return checkReceiveAudio(choice.deviceName ?? "The default input", listen, systemClock).finally(() => input.close());
}

/** Never keys, opens no port with a keying line, and takes nothing from a running station. */
export async function checkQuietLinks(subject: { folder: string; settings: Settings; audio: AudioDriver }) {
  const { folder, settings, audio } = subject;
  const { source, input } = settings.get("receiving");
  const hasCard = source === "sound-card";
  if (!hasCard && settings.get("radio").rig.kind === "none") return checkRig(settings, false);
  let release: (() => void) | null;
  try {
    release = borrowStation(folder);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return [check("Radio", "note", `Not tried. ${error.message}`)];
  }
  try {
    const rig = await checkRig(settings, release === null);
    if (!hasCard) return rig;
    return [
      ...rig,
      ...rows("Receive audio", release ? await listenTo(audio, input).catch(asFailure) : LEFT_TO_STATION),
    ];
  } finally {
    release?.();
  }
}
