import { pictureSeconds } from "../../core/sstv/mode.ts";
import { MODES } from "../../core/sstv/modes.ts";
import { Receiver } from "../../core/sstv/receive/receiver.ts";
import type { Reception, Rendering } from "../../core/sstv/receive/reception.ts";
import type { Decoder, FoundPicture } from "./decoder.ts";

export const renderingDetails = ({ report, lostRows }: Rendering) => ({ ...report, lostRows });

function foundIn(reception: Reception): FoundPicture {
  const { quick, startedBy, receivedRows, recordingStartSeconds: _, ...found } = reception;
  return { ...found, picture: quick.picture, details: { startedBy, receivedRows, ...renderingDetails(quick) } };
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
