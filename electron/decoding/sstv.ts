import { pictureSeconds } from "../../core/sstv/mode.ts";
import { MODES } from "../../core/sstv/modes.ts";
import type { Decoder } from "./decoder.ts";

export const SSTV_DECODER: Decoder = {
  modes: MODES.map((mode) => {
    const { id, name, width, height } = mode;
    return { id, name, width, height, seconds: Number(pictureSeconds(mode).toFixed(3)) };
  }),
};
