import type { FoundPicture, Occasion } from "../../../core/signals/signal.ts";
import { signalOf } from "../../../core/signals/signal-table.ts";
import { RECORDING_RATE_HZ } from "../../../core/sstv/receive/reception.ts";
import { encodeFlac } from "../../media/flac.ts";

/** All that the main process stores of a found picture, ready to be written as it is. */
export async function forArchive({ found, occasion }: { found: FoundPicture; occasion: Occasion }) {
  const signal = signalOf(found.modeId);
  const recording = signal.audioOf?.(found);
  const finished = await signal.finish(found, { quick: recording !== undefined });
  const audio = recording && { flac: await encodeFlac(recording.samples, RECORDING_RATE_HZ), track: recording.track };
  return { picture: finished.picture, audio, ...(await signal.stored(found, finished, occasion)) };
}
