/** Options that several of the converter's commands take. */
import { InvalidArgumentError, Option } from "commander";
import type { Region } from "../../../core/camera/subframe.ts";
import type { Triple } from "../../../core/converter/colour/channels.ts";
import { type Coding, MOST_BITS } from "../../../core/converter/store/line-coding.ts";
import { SCANS } from "../../../core/converter/video/format.ts";
import { numberFrom } from "../options.ts";

export const VIDEO_IN = "Y4M, - for standard input, or anything that ffmpeg reads";
export const VIDEO_OUT = "Y4M, - for standard output, or anything that ffmpeg writes";

export const oneOf = (flags: string, help: string, choices: readonly (string | number)[], usual?: string): Option =>
  new Option(flags, help).choices(choices.map(String)).default(usual);

export const scanOption = (): Option =>
  oneOf("--scan <order>", "the input's interlace, if the file has it wrong", SCANS);

export function region(text: string): Region {
  const numbers = text.split(",").map((part) => (/^ *\d+ *$/.test(part) ? Number(part) : Number.NaN));
  if (numbers.length !== 4 || numbers.some(Number.isNaN))
    throw new InvalidArgumentError("Give X,Y,WIDTH,HEIGHT in pixels.");
  const [x, y, width, height] = numbers;
  return { x, y, width, height };
}

export function triple(text: string): Triple {
  const parts = text.split(",");
  if (parts.length !== 3) throw new InvalidArgumentError("Give red, green and blue, such as 1.2,1,1.5.");
  const [red, green, blue] = parts.map(numberFrom(0.01, 100));
  return [red, green, blue];
}

/** "4" is four plain bits a pixel, and "delta-3" is delta modulation at three. */
function coding(text: string): Coding {
  const [, delta, digits] = /^(delta-?)?(\d+)$/i.exec(text.trim()) ?? [];
  const [kind, bits] = [delta ? "delta" : "pcm", Number(digits)] as const;
  if (!(bits >= 1 && bits <= MOST_BITS[kind])) throw new InvalidArgumentError("Give 1 to 12, or delta-1 to delta-3.");
  return { kind, bits };
}

export const codingOption = (usual: string): Option =>
  new Option("--coding <bits>", "1 to 12 bits a pixel, or delta-1 to delta-3")
    .argParser(coding)
    .default(coding(usual), usual);

export const errorRateOption = (): Option =>
  new Option("--error-rate <rate>", "flip this share of the stored bits, such as 1e-3")
    .argParser(numberFrom(0, 0.5))
    .default(0);
