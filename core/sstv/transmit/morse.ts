import { InputError } from "../../input-error.ts";
import type { Tone } from "../signalling.ts";

export interface Morse {
  text: string;
  /** 20 unless given. */
  wordsPerMinute?: number;
  /** 1000 unless given. */
  hz?: number;
}

const CODES = new Map(
  `A.- B-... C-.-. D-.. E. F..-. G--. H.... I.. J.--- K-.- L.-.. M-- N-. O--- P.--. Q--.- R.-. S... T- U..- V...- W.--
  X-..- Y-.-- Z--.. 0----- 1.---- 2..--- 3...-- 4....- 5..... 6-.... 7--... 8---.. 9----. /-..-. ?..--.. ..-.-.-
  ,--..-- =-...- +.-.-. --....- @.--.-.`
    .split(/\s+/)
    .map((entry) => [entry[0], entry.slice(1)]),
);

/** Operators write a zero with a stroke, and often type it as Ø. */
export const plainCallsign = (text: string): string => text.normalize("NFKC").trim().toUpperCase().replaceAll("Ø", "0");

/** Keyed tones, with silence as 0 Hz, in the timing of the word PARIS. */
export function morseTones({ text, wordsPerMinute = 20, hz = 1000 }: Morse): Tone[] {
  const ditMs = 1200 / wordsPerMinute;
  const spaced = (groups: Tone[][], dits: number): Tone[] =>
    groups.flatMap((group, index) => (index > 0 ? [{ hz: 0, ms: dits * ditMs }, ...group] : group));
  const letter = (character: string): Tone[] => {
    const code = CODES.get(character);
    if (!code) throw new InputError(`"${character}" has no Morse code. Use letters, digits and / ? . , = + - @.`);
    return spaced(
      [...code].map((mark) => [{ hz, ms: (mark === "-" ? 3 : 1) * ditMs }]),
      1,
    );
  };
  const words = plainCallsign(text).split(/\s+/);
  return spaced(
    words.map((word) => spaced([...word].map(letter), 3)),
    7,
  );
}
