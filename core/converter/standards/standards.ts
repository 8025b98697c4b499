import { InputError } from "../../input-error.ts";
import { displayAspect, isInterlaced, lowestTerms, type Ratio, type VideoFormat } from "../video/format.ts";

export interface Standard {
  /** In the whole raster, blanking included. */
  lines: 525 | 625;
  fieldRate: Ratio;
}

export const ACTIVE_LINES = { 525: 480, 625: 576 } as const;
const ACTIVE_WIDTH = 720;
const FIELD_RATES = { lowest: 10, highest: 120 };

/** Reads "625/50", "525/60", or an unlocked rate such as "525/59.94". Undefined if the text is no such thing. */
export function parseStandard(text: string): Standard | undefined {
  const match = /^(525|625)\/(\d+(?:[.,]\d{1,3})?)i?$/.exec(text.replaceAll(" ", ""));
  if (!match) return undefined;
  const hz = Number(match[2].replace(",", "."));
  if (hz < FIELD_RATES.lowest || hz > FIELD_RATES.highest) {
    throw new InputError(
      `${text} is out of reach. Choose ${FIELD_RATES.lowest} to ${FIELD_RATES.highest} fields a second.`,
    );
  }
  // Colour slowed 60 Hz by one part in 1001, and 59.94 is its short name.
  const fieldRate = hz === 59.94 ? ([60_000, 1001] as const) : lowestTerms(Math.round(hz * 1000), 1000);
  return { lines: match[1] === "525" ? 525 : 625, fieldRate };
}

export function requireStandard(text: string): Standard {
  const standard = parseStandard(text);
  if (!standard) throw new InputError(`"${text}" is no standard. Choose 625/50, 525/60 or a rate such as 525/59.94.`);
  return standard;
}

/** Which standard's raster a picture of this height comes from, if either. */
export const rasterLinesOf = (height: number): Standard["lines"] | undefined =>
  height >= 480 && height <= 488 ? 525 : height === 575 || height === 576 ? 625 : undefined;

/** `input` in another standard. It keeps its colour, its field order, its shape on screen and a standard width. */
export function formatIn({ lines, fieldRate }: Standard, input: VideoFormat): VideoFormat {
  const width = rasterLinesOf(input.height) ? input.width : ACTIVE_WIDTH;
  const height = ACTIVE_LINES[lines];
  const aspect = lowestTerms(Math.round(displayAspect(input) * 2520), 2520);
  return {
    ...input,
    width,
    height,
    rate: lowestTerms(fieldRate[0], 2 * fieldRate[1]),
    scan: isInterlaced(input) ? input.scan : "top-first",
    pixelAspect: lowestTerms(aspect[0] * height, aspect[1] * width),
  };
}
