import { RIG_MODES, type RigMode } from "../../core/radio/rig-mode.ts";
import { DeviceError } from "../link/device-error.ts";

/** A protocol's code for each mode that it has. */
export type ModeCodes<Code> = Partial<Record<RigMode, Code>>;

const VOICE_MODES: ModeCodes<RigMode> = { PKTLSB: "LSB", PKTUSB: "USB", PKTFM: "FM" };

export const noSuchMode = (mode: RigMode): DeviceError =>
  new DeviceError("refused", `The radio has no ${mode} mode. Choose another.`);

export function codeOf<Code>(codes: ModeCodes<Code>, mode: RigMode): Code {
  const code = codes[mode];
  if (code === undefined) throw noSuchMode(mode);
  return code;
}

export function modeOf<Code>(codes: ModeCodes<Code>, code: Code): RigMode | null {
  return RIG_MODES.find((mode) => codes[mode] === code) ?? null;
}

/** Icom and Kenwood have no data modes as such, but a data switch beside the voice mode. */
export function withoutData(mode: RigMode): { voice: RigMode; data: boolean } {
  return { voice: VOICE_MODES[mode] ?? mode, data: mode in VOICE_MODES };
}

export function withData(voice: RigMode | null, data: boolean): RigMode | null {
  return (data && voice && modeOf(VOICE_MODES, voice)) || voice;
}
