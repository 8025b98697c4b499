import { fieldName } from "../fields.ts";

/** `<NAME:LENGTH:TYPE>`, `<EOH>` or `<EOR>`. */
export const TAG_PATTERN = /<\s?(?:([^<>:\r\n]{1,100}):\s?(\d{1,10})\s?(?::\s?([A-Za-z]{0,12})\s?)?|(eo[rh])\s?)>/i;

const HEADER_FIELD = /^(ADIF_VER|CREATED_TIMESTAMP|PROGRAMID|PROGRAMVERSION|USERDEF\d+)$/;
const MOST_NAMES_REMEMBERED = 10_000;

interface Spelling {
  name: string;
  ofHeader: boolean;
  /** The tag up to its length. */
  opening: string;
  /** The field that came after this one last time. */
  follower?: Spelling;
}

export interface Tag {
  /** A field's name, or EOH or EOR, which no field is called. */
  name: string;
  ofHeader: boolean;
  length: number;
  type?: string;
  position: number;
  /** Just past the ">". */
  end: number;
}

/** Gives a function that finds the first tag at or after a position. */
export function tagFinder(text: string): (from: number) => Tag | null {
  const pattern = new RegExp(TAG_PATTERN, "gi");
  const spellings = new Map<string, Spelling>();
  let last: Spelling | undefined;

  function spellingOf(written: string): Spelling {
    let spelling = spellings.get(written);
    if (spelling) return spelling;
    const name = fieldName(written);
    spelling = { name, ofHeader: HEADER_FIELD.test(name), opening: `<${written}:`, follower: undefined };
    if (spellings.size < MOST_NAMES_REMEMBERED) spellings.set(written, spelling);
    return spelling;
  }

  /** Records repeat their order of fields, and checking a guess costs a third of a search. */
  function guessed(from: number): Tag | null {
    const expected = last?.follower;
    if (!expected) return null;
    const { name, ofHeader, opening } = expected;
    let at = from;
    while (text.charCodeAt(at) <= 32) at++;
    const position = at;
    for (let index = 0; index < opening.length; index++) {
      if (text.charCodeAt(at++) !== opening.charCodeAt(index)) return null;
    }
    let [length, digits] = [0, 0];
    for (let code = text.charCodeAt(at); code >= 48 && code <= 57; code = text.charCodeAt(at + ++digits)) {
      length = length * 10 + code - 48;
    }
    if (digits === 0 || digits > 10 || text.charCodeAt(at + digits) !== 62) return null;
    last = expected;
    return { name, ofHeader, length, type: undefined, position, end: at + digits + 1 };
  }

  function searched(from: number): Tag | null {
    pattern.lastIndex = from;
    const match = pattern.exec(text);
    if (!match) return null;
    const { 1: written, 2: length, 3: type, 4: marker, index: position } = match;
    const end = pattern.lastIndex;
    if (marker) return { name: marker.toUpperCase(), ofHeader: false, length: 0, type, position, end };
    const spelling = spellingOf(written);
    if (last) last.follower = spelling;
    last = spelling;
    return { name: spelling.name, ofHeader: spelling.ofHeader, length: Number(length), type, position, end };
  }

  return (from) => guessed(from) ?? searched(from);
}
