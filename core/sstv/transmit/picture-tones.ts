import type { Picture } from "../../picture.ts";
import { layoutOf } from "../layout.ts";
import type { Mode } from "../mode.ts";
import { toPlanes } from "../planes.ts";
import { headerTones, type Tone } from "../signalling.ts";

/** The header and every line of a picture, a tone for each pixel. `live` is asked before each line. */
export function* pictureTones(
  mode: Mode,
  picture: Picture,
  { lineCount, live }: { lineCount?: number; live?: () => Picture } = {},
): Generator<Tone> {
  let shown = picture;
  let planes = toPlanes(mode, shown);
  const { syncHz, blackHz, whiteHz } = mode.band;
  yield* headerTones(mode);
  if (mode.leadSyncMs > 0) yield { hz: syncHz, ms: mode.leadSyncMs };
  let hz = blackHz;
  for (const line of layoutOf(mode).slice(0, lineCount)) {
    const newest = live?.() ?? shown;
    if (newest !== shown) planes = toPlanes(mode, newest);
    shown = newest;
    for (const { segment, plane, row } of line) {
      if (segment.kind === "scan") {
        for (const level of planes[plane].levels.subarray(row * mode.width, (row + 1) * mode.width)) {
          hz = blackHz + ((whiteHz - blackHz) * level) / 255;
          yield { hz, ms: segment.ms / mode.width };
        }
        continue;
      }
      if (segment.kind !== "hold") hz = segment.kind === "sync" ? syncHz : segment.hz;
      yield { hz, ms: segment.ms };
    }
  }
}
