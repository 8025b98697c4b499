/** W9NTP colour in a recording. */
import { shotPlanes } from "../../../core/converter/colour/channels.ts";
import { colourFrom } from "../../../core/converter/colour/subcarrier-receiver.ts";
import { pictureOf } from "../../../core/converter/video/pictures.ts";
import type { Picture } from "../../../core/picture.ts";
import { isFreeRunning } from "../../../core/sstv/mode.ts";
import { modeById } from "../../../core/sstv/modes.ts";
import { Receiver } from "../../../core/sstv/receive/receiver.ts";
import type { Reception } from "../../../core/sstv/receive/reception.ts";

export interface ColourPicture {
  picture: Picture;
  system: "sequence" | "subcarrier" | "subcarrier-burst";
  modeId: string;
  startSeconds: number;
}

/** Every 8-second frame in the audio, as it ends. */
export async function* hearClassicFrames(
  blocks: AsyncIterable<Float32Array> | Iterable<Float32Array>,
  sampleRateHz: number,
): AsyncGenerator<Reception> {
  const frames: Reception[] = [];
  const receiver = new Receiver({ sampleRateHz, paint: false }, (event) => {
    if (event.type === "finished" && isFreeRunning(modeById(event.reception.modeId))) frames.push(event.reception);
  });
  for await (const block of blocks) {
    receiver.push(block);
    yield* frames.splice(0);
  }
  receiver.flush();
  yield* frames;
}

/** A frame with a subcarrier is a colour picture by itself. The others are taken in threes: red, green, blue. */
export async function* colourPictures(frames: AsyncIterable<Reception> | Reception[]): AsyncGenerator<ColourPicture> {
  const run: Reception[] = [];
  for await (const frame of frames) {
    const { modeId, startSeconds, recording } = frame;
    const coloured = colourFrom(recording);
    if (coloured) {
      const system = coloured.reference === "burst" ? "subcarrier-burst" : "subcarrier";
      yield { picture: coloured.picture, system, modeId, startSeconds };
    } else if (run.push(frame) === 3) {
      const [red] = run;
      const planes = shotPlanes(run.splice(0).map((shot) => shot.quick.picture));
      yield { picture: pictureOf(planes), system: "sequence", modeId: red.modeId, startSeconds: red.startSeconds };
    }
  }
}
