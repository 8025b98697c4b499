import { lineMs, type Mode, syncOf } from "../../sstv/mode.ts";

/** A sweep circuit ignores pulses until its line is nearly over. */
const WINDOW_MS = 4;

/**
 * How late the line's own sync pulse ends, in lines, against where the flywheel expects it. Undefined when nothing
 * in the window is low enough for long enough to trigger a sweep.
 */
export function syncLateness(mode: Mode, waveformHz: Float32Array): number | undefined {
  const sync = syncOf(mode);
  if (!sync) return 0;
  const { length } = waveformHz;
  const perMs = length / lineMs(mode);
  const span = Math.max(1, Math.round(sync.ms * perMs));
  const reach = Math.ceil(WINDOW_MS * perMs);
  const threshold = (mode.band.syncHz + mode.band.blackHz) / 2;
  let best = { offset: 0, low: 0 };
  for (let offset = -reach; offset <= reach; offset++) {
    let low = 0;
    for (let index = 0; index < span; index++) {
      if (waveformHz[(Math.round(sync.startMs * perMs) + offset + index + 2 * length) % length] < threshold) low++;
    }
    if (low > best.low || (low === best.low && Math.abs(offset) < Math.abs(best.offset))) best = { offset, low };
  }
  return best.low >= span / 2 ? best.offset / length : undefined;
}
