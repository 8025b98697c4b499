import { pictureSeconds } from "../../../core/sstv/mode.ts";
import { MODES } from "../../../core/sstv/modes.ts";
import { Receiver } from "../../../core/sstv/receive/receiver.ts";
import type { Reception } from "../../../core/sstv/receive/reception.ts";
import type { Decoder, FoundPicture } from "./decoder.ts";

function foundIn(reception: Reception): FoundPicture {
  const { modeId, startSeconds, complete, snrDb, offsetHz, clockPpm, callsign, recording } = reception;
  const details = { startedBy: reception.startedBy, receivedRows: reception.receivedRows };
  return { modeId, startSeconds, complete, snrDb, offsetHz, clockPpm, callsign, recording, details };
}

export const SSTV_DECODER: Decoder = {
  modes: MODES.map((mode) => {
    const { id, name, width, height } = mode;
    return { id, name, width, height, seconds: Number(pictureSeconds(mode).toFixed(3)) };
  }),
  listen: ({ sampleRateHz, modeId, onNotice }, onPicture) =>
    new Receiver({ sampleRateHz, modeId, paint: false }, (event) => {
      if (event.type === "finished") onPicture(foundIn(event.reception));
      if (event.type !== "unknown-header") return;
      const code = `0x${event.code.toString(16).toUpperCase()}`;
      onNotice?.(
        `the header at ${event.atSeconds.toFixed(1)} s has VIS code ${code}, which is no mode that Afterglow knows.`,
      );
    }),
};
