/** What the recogniser saw along a strip: each character, with its rivals and the gap before it. */
import { clamp, indexOfMax, median } from "../dsp/statistics.ts";

export interface Glyph {
  /** The likeliest character, in its own case. */
  text: string;
  /** Its middle, as a fraction of the strip's length. */
  at: number;
  /** Of each capital, digit and sign, whatever the case. They add up to less than 1, since it may be none. */
  chances: Map<string, number>;
  /** The chance that there is no character here at all. */
  absence: number;
  /** The chance of a space before it, as the recogniser has it, and as its distance from the last glyph suggests. */
  spaceBefore: number;
  gapBefore: number;
  /** The chance that a character beside it was passed over. */
  missedBefore: number;
  missedAfter: number;
}

/** The model has no slashed zero, and sometimes offers one of these. */
const ZEROS = "ΦθΘ〇⊙◎○";
const LEAST_CHANCE = 0.004;

/** Ordinary widths, to tell a space from two broad letters. */
const widthOf = (text: string): number =>
  /[Iijl.,:'!|]/.test(text) ? 0.45 : /[MWmw]/.test(text) ? 1.3 : /[\da-zJ/-]/.test(text) ? 0.82 : 1;

/** Each member of the alphabet that we have use for, as a plain character. The model also knows 6,000 Chinese ones. */
export function plainLetters(alphabet: string[]): [index: number, text: string][] {
  const plain = (text: string) => (ZEROS.includes(text) ? "0" : text.normalize("NFKD").replace(/\p{M}/gu, ""));
  return alphabet.flatMap((text, index) => (text && /^[!-~]$/.test(plain(text)) ? [[index, plain(text)]] : []));
}

interface Step {
  blank: number;
  space: number;
  /** By capital. */
  chances: Map<string, number>;
  likeliest: string;
  chance: number;
}

function stepAt(row: Float32Array, letters: [number, string][]): Step {
  const step: Step = { blank: row[0], space: row[row.length - 1], chances: new Map(), likeliest: "", chance: 0 };
  const seen = letters.filter(([index]) => row[index] > LEAST_CHANCE).sort(([a], [b]) => row[a] - row[b]);
  for (const [index, text] of seen) {
    const chance = (step.chances.get(text.toUpperCase()) ?? 0) + row[index];
    step.chances.set(text.toUpperCase(), chance);
    if (chance > step.chance) Object.assign(step, { likeliest: text, chance });
  }
  return step;
}

/** The recogniser often leaves a space out, so it is also judged by the distance between two characters. */
function measureGaps(glyphs: Glyph[]): void {
  const pitches = glyphs
    .slice(1)
    .map(({ at, text }, index) => (at - glyphs[index].at) / (widthOf(text) + widthOf(glyphs[index].text)));
  if (pitches.length < 4) return;
  const usual = median(pitches);
  for (const [index, pitch] of pitches.entries())
    glyphs[index + 1].gapBefore = clamp((pitch / usual - 1.35) / 0.5, 0, 0.9);
}

/** `output` has a row of `classes` chances for each step. A character is a run of steps that agree. */
export function glyphsOf(output: Float32Array, classes: number, letters: [number, string][]): Glyph[] {
  const count = output.length / classes;
  const steps = Array.from({ length: count }, (_, at) =>
    stepAt(output.subarray(at * classes, (at + 1) * classes), letters),
  );
  const keys = steps.map(({ likeliest, chance, blank, space }) =>
    chance > Math.max(blank, space) ? likeliest.toUpperCase() : "",
  );
  const glyphs: Glyph[] = [];
  let [space, missed] = [0, 0];
  for (let first = 0; first < count; first++) {
    if (!keys[first]) {
      const { chances } = steps[first];
      const rivals = [...chances].filter(
        ([key]) => /[A-Z\d/]/.test(key) && key !== keys[first - 1] && key !== keys[first + 1],
      );
      space = Math.max(space, steps[first].space);
      missed = Math.max(
        missed,
        rivals.reduce((sum, [, chance]) => sum + chance, 0),
      );
      const last = glyphs.at(-1);
      if (last) last.missedAfter = missed;
      continue;
    }
    let end = first + 1;
    while (keys[end] === keys[first]) end++;
    const {
      likeliest,
      chances,
      blank,
      space: spaceHere,
    } = steps[first + indexOfMax(steps.slice(first, end).map(({ chance }) => chance))];
    const around = { spaceBefore: space, gapBefore: 0, missedBefore: missed, missedAfter: 0 };
    glyphs.push({ text: likeliest, at: (first + end) / 2 / count, chances, absence: blank + spaceHere, ...around });
    [first, space, missed] = [end - 1, 0, 0];
  }
  measureGaps(glyphs);
  return glyphs;
}

export const chanceOf = (glyph: Glyph): number => glyph.chances.get(glyph.text.toUpperCase()) ?? 0;
