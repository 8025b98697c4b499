import { InputError } from "../../../core/input-error.ts";
import { isPractice, isSimulated } from "../../../core/logbook/practice.ts";
import type { Picture } from "../../../core/picture.ts";
import { modeById } from "../../../core/sstv/modes.ts";
import { type PicturePart, type Transmission, timelineOf } from "../../../core/sstv/transmit/transmission.ts";
import type { Pictures } from "../../store/pictures.ts";
import type { ModePicture } from "./status.ts";

/** A picture stopped this early was a slip of the finger. */
const LEAST_SHARE_KEPT = 0.1;
const LOOK_BACK = 200;

export const picturesOnAir = (transmission: Transmission) =>
  timelineOf(transmission).pictures.map((span) => ({
    ...span,
    part: transmission.parts[span.partIndex] as PicturePart,
  }));

export async function lastSent(pictures: Pictures): Promise<ModePicture> {
  const found = pictures.recent(LOOK_BACK).find((picture) => picture.kind === "sent" && !isSimulated(picture));
  if (!found?.modeId) throw new InputError("No picture has been sent lately. Send one from the Studio first.");
  return { modeId: found.modeId, picture: await pictures.pixels(found.id) };
}

/** Files what one order puts on the air. A picture that a programme repeats is kept once. */
export class SentPictures {
  private readonly kept: Picture[] = [];
  /** A reply to a simulated station shows that station's picture, so it stays out of the archive too. */
  readonly source: "simulated" | "station";

  constructor(
    private readonly pictures: Pictures,
    private readonly to: string | undefined,
  ) {
    this.source = to && isPractice(to, pictures.recent(LOOK_BACK)) ? "simulated" : "station";
  }

  async keep(transmission: Transmission, startedAtMs: number, airedSeconds: number): Promise<void> {
    for (const { part, startSeconds, endSeconds } of picturesOnAir(transmission)) {
      const share = (airedSeconds - startSeconds) / (endSeconds - startSeconds);
      if (share < LEAST_SHARE_KEPT || this.kept.some(({ rgb }) => Buffer.compare(rgb, part.picture.rgb) === 0))
        continue;
      this.kept.push(part.picture);
      const { id: modeId, name: modeName, aspect } = modeById(part.modeId);
      await this.pictures.add(part.live?.() ?? part.picture, {
        ...{ kind: "sent", source: this.source, modeId, modeName, aspect },
        timeMs: startedAtMs + startSeconds * 1000,
        complete: share > 0.999,
        callsign: this.to || null,
      });
    }
  }
}
