/** Breaks text into rows so that its letters are as large as a box allows. */

/** From one baseline to the next, in heights of a capital. */
const ROW_PITCH = 1.55;
/** Letters are narrowed this far to fit their box before they are made smaller. */
const NARROWEST = 0.72;
/** A further row must make the letters this much larger to be worth it. */
const LEAST_GAIN = 1.08;
const BISECTIONS = 16;

export interface FittedText {
  rows: string[];
  /** In the box's unit. */
  capHeight: number;
  /** The rows are narrowed by this much. */
  squeeze: number;
}

type Measure = (text: string) => number;

export const heightInCaps = (rowCount: number): number => 1 + (rowCount - 1) * ROW_PITCH;

/** Chinese and Japanese have no spaces, and may break after any character. */
const PIECE =
  /\s*(?:[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]\p{P}*|[^\s\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]+)/gu;

function wrapped(line: string, widest: number, measure: Measure): string[] {
  const [first = "", ...others] = line.match(PIECE) ?? [];
  const rows = [first];
  let width = measure(first);
  for (const piece of others) {
    width += measure(piece);
    if (width <= widest) rows[rows.length - 1] += piece;
    else {
      rows.push(piece.trimStart());
      width = measure(piece.trimStart());
    }
  }
  return rows;
}

/** The evenest way to break the lines into that many rows. */
function inRows(lines: string[], rowCount: number, measure: Measure): string[] {
  const rowsWithin = (widest: number) => lines.flatMap((line) => wrapped(line, widest, measure));
  let [tooNarrow, enough] = [0, 2 * Math.max(...lines.map(measure))];
  for (let step = 0; step < BISECTIONS; step++) {
    const middle = (tooNarrow + enough) / 2;
    if (rowsWithin(middle).length > rowCount) tooNarrow = middle;
    else enough = middle;
  }
  return rowsWithin(enough);
}

/** `widthInCaps` measures text in heights of a capital. `spareRows` keep their room although they are empty. */
export function fitText(
  text: string,
  { width, height }: { width: number; height: number },
  widthInCaps: Measure,
  spareRows = 0,
): FittedText {
  const known = new Map<string, number>();
  const measure: Measure = (piece) => known.get(piece) ?? (known.set(piece, widthInCaps(piece)).get(piece) as number);
  const tallest = (rowCount: number) => height / heightInCaps(rowCount + spareRows);
  function fitted(rows: string[]): FittedText {
    const widest = Math.max(Number.EPSILON, ...rows.map(measure));
    const capHeight = Math.min(tallest(rows.length), width / widest / NARROWEST);
    return { rows, capHeight, squeeze: Math.min(1, width / (widest * capHeight)) };
  }
  const lines = text.split("\n");
  const mostRows = lines.length + (text.match(PIECE)?.length ?? 0);
  let best = fitted(lines);
  for (let count = lines.length + 1; count < mostRows && tallest(count) > LEAST_GAIN * best.capHeight; count++) {
    const next = fitted(inRows(lines, count, measure));
    if (next.capHeight > LEAST_GAIN * best.capHeight) best = next;
  }
  return best;
}

/** Of a bold letter as it is commonly narrowed, in heights of a capital. */
const USUAL_LETTER_WIDTH = 0.72;

/** About how many rows of such capitals the text needs, without measuring it. */
export const rowsNeeded = (text: string, width: number, capHeight: number): number =>
  text.split("\n").flatMap((line) => wrapped(line, width / capHeight, ({ length }) => length * USUAL_LETTER_WIDTH))
    .length;
