import type { Decoder } from "./decoder.ts";

export const WEATHER_DECODERS: Decoder[] = [];
