/** The ways in which people, and other programs, write an SSTV mode. */
import type { Mode } from "../sstv/mode.ts";
import { MODES } from "../sstv/modes.ts";

const SHORT_FAMILIES: Record<string, string> = { martin: "M", scottie: "S", robot: "R", pasokon: "P" };

/** MP110 and the MC modes are only ever narrow, so their N may be left off. */
const ONLY_NARROW = /^(mc-\d+|mp-110)n$/;

export function spellingsOf({ id, name }: Mode): string[] {
  const short = id.replace(/^([a-z]+)-/, (written, family) => SHORT_FAMILIES[family] ?? written);
  const [, seconds] = /^bw-(\d+)$/.exec(id) ?? [];
  return [
    id,
    name,
    short,
    id.replace(/(?<=\d)n$/, "narrow"),
    id.replace(ONLY_NARROW, "$1"),
    id.replace(/^(martin|scottie)-(?=\d)/, (family) => family + family[0]),
    ...(seconds ? [`robot ${seconds} bw`, `r${seconds} bw`] : []),
  ];
}

export const bareName = (text: string) => text.toUpperCase().replace(/[^\p{L}\d]/gu, "");

const MODES_BY_NAME = new Map(
  MODES.flatMap((mode) => spellingsOf(mode).map((name) => [bareName(name), mode] as const)),
);

export const modeSpelt = (text: string): Mode | undefined => MODES_BY_NAME.get(bareName(text));

/** Every Scottie mode for "scottie". */
export const modesOfFamily = (word: string): Mode[] =>
  MODES.filter(({ id, name }) => [id.split("-")[0], name.split(" ")[0].toLowerCase()].includes(word));
