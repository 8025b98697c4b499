import { RECORDING_RATE_HZ, type Reception, type Track } from "../../core/sstv/receive/reception.ts";
import { encodeFlac } from "../media/flac.ts";

/** A finished picture with its audio compressed, ready for the main process to store as it is. */
export interface PackedReception extends Omit<Reception, "recording"> {
  recording: { flac: Uint8Array; track: Track };
}

export const pack = ({ recording, ...reception }: Reception): PackedReception => ({
  ...reception,
  recording: { flac: encodeFlac(recording.samples, RECORDING_RATE_HZ), track: recording.track },
});
