import { AnalogueReceiver } from "../../../core/weather/analogue/receiver.ts";
import { WEATHER_FORMATS } from "../../../core/weather/formats.ts";
import type { Decoder } from "./decoder.ts";
import { asFound } from "./weather/found.ts";
import { identify } from "./weather/identify.ts";

const claim: Decoder["claim"] = async (file, options, ...watchers) => {
  const source = await identify(file, options);
  return source && (await import("./weather/claim.ts")).picturesIn(source, options, ...watchers);
};

export const WEATHER_DECODERS: Decoder[] = [
  {
    modes: WEATHER_FORMATS.map(({ id, name, width, frameLines, linesPerMinute }) => {
      return {
        id,
        name,
        width,
        height: frameLines ?? null,
        seconds: frameLines ? (60 * frameLines) / linesPerMinute : null,
      };
    }),
    claim,
    listen({ sampleRateHz, modeId }, onPicture) {
      if (modeId === "lrpt") return { push() {}, flush() {} };
      const receiver = new AnalogueReceiver(
        sampleRateHz,
        (event) => event.type === "finished" && onPicture(asFound(event.picture)),
        modeId === undefined ? undefined : { formatId: modeId },
      );
      return {
        push: (samples) => receiver.push(samples),
        flush: () => receiver.end(),
        holdsChannel: () => receiver.inSync,
      };
    },
  },
];
