/** The SSTV keyboard: typed text as frames of block letters, large enough to read through noise. */
import type { Picture } from "../picture.ts";
import { hasDot, hasLetter, LETTER_HEIGHT, LETTER_WIDTH } from "./block-letters.ts";
import { paint, type Size } from "./patterns.ts";

export const CAPTION_LAYOUTS = { "7x5": { columns: 7, rows: 5 }, "3x2": { columns: 3, rows: 2 } };
export type CaptionLayout = keyof typeof CAPTION_LAYOUTS;

const CYRILLIC = "АБВГДЕЖЗИКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯІЄ";
const ROMANISED = "A B V G D E ZH Z I K L M N O P R S T U F KH TS CH SH SHCH ' Y ' E YU YA I YE".split(" ");
const STAND_INS: Record<string, string> = {
  ...Object.fromEntries([...CYRILLIC].map((letter, index) => [letter, ROMANISED[index]])),
  ...{ Ø: "0", Æ: "AE", Œ: "OE", Ł: "L", Đ: "D", Þ: "TH", "’": "'", "–": "-", "—": "-", "“": '"', "”": '"' },
};

/** Capitals without accents. What has no letter at all becomes a question mark. */
function plainLetters(text: string): string {
  const bare = text
    .toUpperCase()
    .normalize("NFKD")
    .replace(/[\p{M}\p{Cf}\r]/gu, "");
  return bare.replace(/\S/gu, (character) => (hasLetter(character) ? character : (STAND_INS[character] ?? "?")));
}

/** Breaks between words where it can, and within one that is longer than a line. */
function wrap(line: string, columns: number): string[] {
  const lines = [""];
  for (const word of line.match(new RegExp(`\\S{1,${columns}}`, "g")) ?? []) {
    const joined = `${lines[lines.length - 1]} ${word}`.trim();
    if (joined.length <= columns) lines[lines.length - 1] = joined;
    else lines.push(word);
  }
  return lines;
}

/** The lines of each frame. Text that does not fit one frame runs on into the next. */
export function captionFrames(text: string, layout: CaptionLayout): string[][] {
  const { columns, rows } = CAPTION_LAYOUTS[layout];
  const lines = plainLetters(text)
    .trimEnd()
    .split("\n")
    .flatMap((line) => wrap(line, columns));
  return Array.from({ length: Math.ceil(lines.length / rows) }, (_, frame) =>
    lines.slice(frame * rows, (frame + 1) * rows),
  );
}

/** Each dot spreads this far into its neighbours, which joins diagonals and makes the strokes bold. */
const SPREAD = 0.12;
const CORNERS = [-SPREAD, SPREAD].flatMap((x) => [-SPREAD, SPREAD].map((y) => [x, y]));

/** One frame, white on black, with its lines centred. */
export function drawCaption(lines: string[], layout: CaptionLayout, size: Size): Picture {
  const { columns, rows } = CAPTION_LAYOUTS[layout];
  const [cellWidth, cellHeight] = [LETTER_WIDTH + 1.5, LETTER_HEIGHT + 2];
  const isLit = (across: number, down: number): boolean => {
    const fromTop = down + (lines.length * cellHeight - 2) / 2;
    const line = lines[Math.floor(fromTop / cellHeight)] ?? "";
    const fromLeft = across + (line.length * cellWidth - 1.5) / 2;
    return hasDot(
      line[Math.floor(fromLeft / cellWidth)],
      Math.floor(fromLeft % cellWidth),
      Math.floor(fromTop % cellHeight),
    );
  };
  return paint(size, (x, y) => {
    const [across, down] = [(x - 0.5) * (columns * cellWidth + 2), (y - 0.5) * (rows * cellHeight + 2)];
    return CORNERS.some(([right, lower]) => isLit(across + right, down + lower)) ? [255, 255, 255] : [0, 0, 0];
  });
}
