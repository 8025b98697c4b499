/** What `send` works with: its flags, and behind them the settings of the station that `--data` names. */

import { existsSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../../../core/input-error.ts";
import { parsePttAddress } from "../../../core/radio/ptt-address.ts";
import type { Satellite } from "../../../core/radio/satellite-list.ts";
import type { Fit } from "../../../core/sstv/transmit/framing.ts";
import { choosePlaces } from "../../../drivers/process/find-program.ts";
import { operatorContract } from "../../station/operator/contract.ts";
import { borrowStation, isSamePort, portsOf } from "../../station/radio/running-station.ts";
import { type RadioSettings, radioSettings } from "../../station/radio/settings.ts";
import { wiringOf } from "../../station/radio/transceiver.ts";
import { Settings } from "../../station/settings.ts";

/** Only what was typed: a flag that is left out is undefined. */
export interface SendFlags {
  mode: string;
  fit: Fit;
  data?: string;
  call?: string;
  audioOut?: string;
  channel?: "left" | "right" | "both";
  ptt?: string;
  level?: number;
  clockPpm?: number;
  lead?: number;
  tail?: number;
  fskId?: boolean;
  morseId?: boolean;
  vox?: boolean;
  outOfBand?: boolean;
  json?: boolean;
}

export interface SendSetup {
  callsign: string;
  radio: RadioSettings;
  satellites: Satellite[];
  /** The station is running, and shares its radio through rigctld or flrig. */
  besideStation: boolean;
  /** Lets the station start again. */
  release(): void;
}

function checkedCallsign(text: string): string {
  const callsign = operatorContract.settings.shape.callsign.safeParse(text).data;
  if (!callsign)
    throw new InputError(`"${text}" is not a callsign, and nothing is sent without one. Give yours with --call.`);
  return callsign;
}

function withFlags(radio: RadioSettings, flags: SendFlags): RadioSettings {
  const named = flags.ptt === undefined ? radio : parsePttAddress(flags.ptt);
  return {
    ...radio,
    // A line or VOX names no radio, and the station's is still needed for the checks and a transverter's drive.
    rig: named.rig.kind === "none" ? radio.rig : named.rig,
    ptt: named.ptt,
    output: { deviceName: flags.audioOut ?? radio.output.deviceName, channel: flags.channel ?? radio.output.channel },
    levelDb: flags.level ?? radio.levelDb,
    clockPpm: flags.clockPpm ?? radio.clockPpm,
    leadMs: flags.lead ?? radio.leadMs,
    tailMs: flags.tail ?? radio.tailMs,
    fskId: flags.fskId ?? radio.fskId,
    morseId: flags.morseId ?? radio.morseId,
    voxLeadIn: flags.vox ?? radio.voxLeadIn,
  };
}

function settingsIn(folder: string): Settings {
  if (!existsSync(join(folder, "settings.json")))
    throw new InputError(`${folder} holds no station's settings, so nothing was sent. Check the folder after --data.`);
  const settings = new Settings(folder);
  // A default in place of the wiring could key the wrong thing, or leave out a transverter's drive limit.
  const fault = settings.problems.find((problem) => /^(radio\.|settings\.json)/.test(problem));
  if (fault) throw new InputError(`${fault} Nothing was sent. Correct it first.`);
  return settings;
}

function requireFreePorts(folder: string, stations: RadioSettings, ours: RadioSettings): void {
  const held = portsOf(wiringOf(stations)).filter(Boolean);
  const wanted = portsOf(wiringOf(ours)).find((path) => held.some((other) => isSamePort(path, other)));
  if (!wanted) return;
  const shared = stations.rig.kind === "hamlib" ? `, or add --ptt rigctld://127.0.0.1:${stations.rig.port}` : "";
  throw new InputError(
    `Afterglow is running in ${folder} and holds ${wanted}, so nothing was sent. Send from its studio, or close it first${shared}.`,
  );
}

export function setUpSend(flags: SendFlags): SendSetup {
  const { data: folder } = flags;
  if (folder === undefined) {
    const [callsign, radio] = [checkedCallsign(flags.call ?? ""), withFlags(radioSettings.parse({}), flags)];
    return { callsign, radio, satellites: [], besideStation: false, release() {} };
  }
  const settings = settingsIn(folder);
  choosePlaces(settings.get("programs"));
  const stationsCall = settings.get("operator").callsign;
  if (flags.call === undefined && !stationsCall)
    throw new InputError(`The station in ${folder} has no callsign. Set it in Settings, or give it with --call.`);
  const callsign = checkedCallsign(flags.call ?? stationsCall);
  const radio = withFlags(settings.get("radio"), flags);
  const release = borrowStation(folder);
  if (!release) requireFreePorts(folder, settings.get("radio"), radio);
  const { satellites } = settings.get("passes");
  return { callsign, radio, satellites, besideStation: !release, release: release ?? (() => {}) };
}
