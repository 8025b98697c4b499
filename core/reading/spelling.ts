/** Reads glyphs to a pattern of letters (L) and digits (D). Where the pattern says which, O and 0 are one shape. */
import type { Glyph } from "./glyphs.ts";

export interface Spelling {
  text: string;
  /** How well the glyphs fit the pattern, from 0 to 1. */
  fit: number;
  /** The chance that this is the spelling, given the pattern. */
  chance: number;
}

/** A shape that is seen, what else it may stand for, and how readily. */
const STANDS_FOR: Record<string, [text: string, weight: number]> = {
  O: ["0", 0.8],
  I: ["1", 0.6],
  "|": ["I", 0.5],
  "[": ["I", 0.3],
  "]": ["I", 0.3],
  "!": ["I", 0.3],
  "0": ["O", 0.8],
  "1": ["I", 0.6],
  "5": ["S", 0.05],
  "8": ["B", 0.05],
  "2": ["Z", 0.05],
};
/** How much a rival of the wrong kind counts against the best of the right kind. */
const OTHER_KIND = 0.3;

const kindOf = (text: string): string => (/\d/.test(text) ? "D" : /[A-Z]/.test(text) ? "L" : text);

function spellOne({ chances, absence }: Glyph, kind: string): Spelling {
  const weights = new Map<string, number>();
  let unused = 1 - absence;
  for (const [seen, chance] of chances) {
    const [text, weight] = kindOf(seen) === kind ? [seen, 1] : (STANDS_FOR[seen] ?? [seen, 0]);
    if (kindOf(text) !== kind) continue;
    weights.set(text, (weights.get(text) ?? 0) + weight * chance);
    unused -= chance;
  }
  const [[text, most] = ["?", 0]] = [...weights].sort((a, b) => b[1] - a[1]);
  const fit = [...weights.values()].reduce((a, b) => a + b, 0);
  return { text, fit, chance: most && most / (fit + absence + OTHER_KIND * Math.max(0, unused)) };
}

const spelt = new WeakMap<Glyph, Record<string, Spelling>>();

export function spell(glyphs: Glyph[], pattern: string): Spelling {
  const whole = { text: "", fit: 1, chance: 1 };
  for (const [index, glyph] of glyphs.entries()) {
    const known = spelt.get(glyph) ?? {};
    spelt.set(glyph, known);
    known[pattern[index]] ??= spellOne(glyph, pattern[index]);
    const { text, fit, chance } = known[pattern[index]];
    whole.text += text;
    whole.fit *= fit;
    whole.chance *= chance * (index > 0 ? 1 - glyph.missedBefore : 1);
  }
  return whole;
}

/** The chance that the glyphs say `word`, given that O, Q and 0 are much alike, and I and 1. */
export function fitTo(glyphs: Glyph[], word: string): number {
  const alike: Record<string, string> = { O: "0Q", Q: "O0", "0": "OQ", I: "1L", "1": "IL", S: "5" };
  return glyphs.reduce((fit, { chances }, index) => {
    const others = [...(alike[word[index]] ?? "")].reduce((sum, text) => sum + (chances.get(text) ?? 0), 0);
    return fit * ((chances.get(word[index]) ?? 0) + 0.5 * others);
  }, 1);
}
