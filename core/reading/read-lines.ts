/** From pixels to lines of words, each word with how sure it is. */
import { best, mean, sum } from "../dsp/statistics.ts";
import type { CountryFile } from "../logbook/dxcc/country-file.ts";
import type { Picture } from "../picture.ts";
import { areaOf, type Box, partOf, shareInside } from "./box.ts";
import { findLines } from "./find-lines.ts";
import { chanceOf, type Glyph, glyphsOf, plainLetters } from "./glyphs.ts";
import { FIRST_LOOK, framed, type Look, looksAt, stripOf } from "./looks.ts";
import type { Networks } from "./networks.ts";
import type { Area } from "./reading.ts";
import { lineText, type Word, wordsIn } from "./words.ts";

/** A word as all the looks at its line saw it. */
export interface Sighting extends Pick<Word, "kind" | "text"> {
  area: Area;
  /** Its chances in all the looks, added up. */
  votes: number;
  /** The same for whatever else was seen in its place. */
  votesAgainst: number;
  looks: number;
}

export interface Line {
  area: Area;
  /** Empty if it could not be read. */
  text: string;
  /** What each look made of it, unmended. */
  versions: string[];
  /** From left to right. */
  words: Sighting[];
}

interface Seen {
  glyphs: Glyph[];
  words: (Word & { area: Area })[];
  clarity: number;
}

/** The recogniser's time goes by the length of its strips. A page of print must not take longer than a card. */
const COLUMNS = { firstLooks: 2500, all: 3800 };
const LEAST_HEIGHT_PIXELS = 8;
const ENOUGH_VOTES = { plain: 1.85, doubted: 2.4 };

const isWanted = ({ kind }: Pick<Word, "kind">) => kind !== "jargon" && kind !== "other";
const overlap = (a: Area, b: Area) => Math.max(shareInside(a, b), shareInside(b, a)) > 0.5;

/** A Q often loses its tail, and an I at either end is often passed over. The reverse is rare. */
function hasLostStroke(text: string, rival: string): boolean {
  const hasLostTail = [...rival].some((letter, at) => letter === "Q" && text[at] === "O");
  return hasLostTail || rival === `I${text}` || rival === `${text}I`;
}

function sightingsIn(looks: Seen[]): Sighting[] {
  const words = looks.flatMap(({ words }) => words);
  const sightings: Sighting[] = [];
  for (const { kind, text, area } of words.filter(({ kind }) => kind !== "other").sort((a, b) => b.chance - a.chance)) {
    if (sightings.some((other) => other.text === text && overlap(other.area, area))) continue;
    const here = words.filter((other) => overlap(other.area, area));
    const votes = sum(here.filter((other) => other.text === text && other.kind === kind).map(({ chance }) => chance));
    const rivals = here.filter(
      (other) => isWanted(other) && shareInside(area, other.area) > 0.5 && (other.text !== text || other.kind !== kind),
    );
    sightings.push({
      kind,
      text,
      area,
      votes,
      votesAgainst: sum(rivals.map((rival) => rival.chance * (hasLostStroke(text, rival.text) ? 4 : 1))),
      looks: looks.length,
    });
  }
  return sightings
    .filter((one) => !sightings.some((other) => other.votes > one.votes && overlap(one.area, other.area)))
    .sort((a, b) => a.area.x - b.area.x);
}

/** 0 where more looks could add nothing that matters. */
function needOfAnotherLook(looks: Seen[], box: Box): number {
  const wanted = sightingsIn(looks).filter((word) => isWanted(word) && word.votes > 0.1 * looks.length);
  const isOpen = ({ kind, text, votes, votesAgainst }: Sighting) =>
    votes - votesAgainst <
    (kind === "call" && (looks.length > 2 || /[OQ]/.test(text)) ? ENOUGH_VOTES.doubted : ENOUGH_VOTES.plain);
  if (wanted.length > 0)
    return wanted.some(isOpen) ? (wanted.some(({ kind }) => kind === "call") ? 4 : 2) / looks.length : 0;
  const isShort = box.length < 12 * box.height && box.length > 1.5 * box.height;
  const isUnclear = looks.every(({ clarity }) => clarity < 0.9);
  const mayBeNumbered = /\d.?[12]\d$|\d\/\d$/.test(looks[0].glyphs.map(({ text }) => text).join(""));
  return isShort && (isUnclear || mayBeNumbered) && looks.length < 3 ? 1 / looks.length : 0;
}

export async function readLines(picture: Picture, networks: Networks, countries: CountryFile): Promise<Line[]> {
  const letters = plainLetters(networks.alphabet);
  let columns = 0;

  async function see(box: Box, look: Look): Promise<Seen> {
    const strip = stripOf(picture, box, look);
    columns += strip.width;
    const frame = framed(box, look);
    // The margin is there for a letter that the detector cut off, but scenery in it can pass for one.
    const isScenery = (glyph: Glyph) =>
      Math.abs(glyph.at - 0.5) * frame.length > 0.48 * box.length &&
      chanceOf(glyph) < 0.8 &&
      !/[I1l[\]|]/.test(glyph.text);
    const seen = glyphsOf(await networks.recognise(strip), networks.alphabet.length, letters);
    const glyphs = seen.filter((glyph) => !isScenery(glyph));
    const halfPitch = glyphs.length > 1 ? (glyphs[glyphs.length - 1].at - glyphs[0].at) / (glyphs.length - 1) / 2 : 0.2;
    const words = wordsIn(glyphs, countries).map((word) => {
      const part = partOf(frame, glyphs[word.first].at - 1.3 * halfPitch, glyphs[word.end - 1].at + 1.3 * halfPitch);
      return { ...word, area: areaOf({ ...part, height: box.height }, picture) };
    });
    return { glyphs, words, clarity: glyphs.length > 0 ? mean(glyphs.map(chanceOf)) : 0 };
  }

  const lines: { box: Box; looks: Seen[]; untried: Look[] }[] = [];
  const boxes = (await findLines(picture, networks)).filter(({ height }) => height >= LEAST_HEIGHT_PIXELS);
  // Short lines first: calls stand in them, and they cost least.
  for (const box of boxes.sort((a, b) => a.length / a.height ** 2 - b.length / b.height ** 2)) {
    if (columns > COLUMNS.firstLooks) break;
    lines.push({ box, looks: [await see(box, FIRST_LOOK)], untried: looksAt(stripOf(picture, box, FIRST_LOOK)) });
  }
  const needOf = ({ box, looks, untried }: (typeof lines)[number]) =>
    untried.length > 0 ? needOfAnotherLook(looks, box) : 0;
  while (columns < COLUMNS.all && lines.some(needOf)) {
    const line = best(lines, needOf);
    line.looks.push(await see(line.box, line.untried.splice(0, 1)[0]));
  }

  return lines.map(({ box, looks }) => {
    const words = sightingsIn(looks);
    const agreement = ({ words: own }: Seen) =>
      sum(own.filter((word) => words.some(({ text }) => text === word.text)).map(({ chance }) => chance));
    const clearest = best(looks, (look) => look.clarity * Math.sqrt(look.glyphs.length) + agreement(look));
    return {
      area: areaOf(box, picture),
      text: lineText(clearest.glyphs, clearest.words),
      versions: looks.map(({ glyphs }) =>
        glyphs.map(({ text, spaceBefore }) => (spaceBefore > 0.3 ? " " : "") + text).join(""),
      ),
      // Jargon is judged by one look as well as by five.
      words: words.filter(({ kind, votes }) => kind !== "jargon" || votes > Math.min(0.9, 0.4 * looks.length)),
    };
  });
}
