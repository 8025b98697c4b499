import { kindByName } from "../weather/file-kinds.ts";
import { LrptDecoder } from "../weather/lrpt/decoder.ts";
import { CADU_BYTES } from "../weather/lrpt/frame.ts";
import { LOWEST_LRPT_RATE_HZ, LrptReceiver } from "../weather/lrpt/receiver.ts";
import { isFinished } from "./signal.ts";
import {
  type HeardWeather,
  heardWeather,
  WEATHER_PICTURES,
  type WeatherSignal,
  weatherModes,
} from "./weather-picture.ts";

/** A crystal is never this far out. */
const WRONG_RATE_PPM = 2000;
const CADU_SYNC = [0x1a, 0xcf, 0xfc, 0x1d];

function holdsCadus(head: Uint8Array): boolean {
  const syncAfter = (after: number) =>
    head.findIndex((_, at) => at > after && CADU_SYNC.every((byte, index) => head[at + index] === byte));
  const first = syncAfter(-1);
  return first >= 0 && syncAfter(first) === first + CADU_BYTES;
}

function withRateChecked(event: HeardWeather, rateHz: number): HeardWeather {
  if (!isFinished(event) || Math.abs(event.found.clockPpm) <= WRONG_RATE_PPM) return event;
  const trueRateHz = Math.round((rateHz * (1 + event.found.clockPpm / 1e6)) / 100) * 100;
  return { ...event, notice: `its symbol clock shows about ${trueRateHz} samples a second, not ${rateHz}.` };
}

/** Meteor-M, from I/Q, soft symbols or frames. */
export const LRPT: WeatherSignal = {
  ...WEATHER_PICTURES,
  modes: weatherModes(({ signal }) => signal === "digital"),
  recognise({ name, head, insisted }) {
    const kind = holdsCadus(head) ? "frames" : kindByName(name)?.kind;
    // Frames come singly, because any of them may end a pass, which should be taken before the next begins.
    if (kind === "frames") return { content: kind, blockBytes: CADU_BYTES };
    return kind === "soft" || insisted ? { content: "soft" } : undefined;
  },
  ears: {
    iq({ facts: { sampleRateHz, demodulation }, choice, emit }) {
      if (!choice && (demodulation || sampleRateHz < LOWEST_LRPT_RATE_HZ)) return undefined;
      const receiver = new LrptReceiver(sampleRateHz, (event) =>
        emit(withRateChecked(heardWeather(event), sampleRateHz)),
      );
      return {
        push(signal, offsetHz) {
          receiver.expectedHz = offsetHz ?? null;
          receiver.push(signal);
        },
        flush: () => receiver.end(),
        holdsChannel: () => receiver.goodFrames > 0,
      };
    },
    bytes({ facts: { content }, emit }) {
      if (content !== "soft" && content !== "frames") return undefined;
      const decoder = new LrptDecoder((event) => emit(heardWeather(event)));
      return {
        push: (bytes) =>
          content === "frames"
            ? decoder.pushFrames(bytes)
            : decoder.pushSoft(new Int8Array(bytes.buffer, bytes.byteOffset, bytes.length)),
        flush: () => decoder.end(),
      };
    },
  },
};
