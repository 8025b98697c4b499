/** Where an ADI value ends, when its length may count characters or bytes, or be a little off. */

import { TAG_PATTERN } from "./adi-tags.ts";

const TAG_HERE = new RegExp(TAG_PATTERN, "iy");
/** A longer value with a tag inside is taken for a wrong length. This also bounds the work for each field. */
const LONGEST_VALUE_WITH_TAGS = 4096;
/** Text this short after a value is the rest of that value, not a remark. */
const SHORTFALL_CHARACTERS = 3;

/** Fields that never hold a "<", so one marks their end whatever their length says. */
const CODED = /^(CALL|QSO_DATE|TIME_O(N|FF)|BAND|FREQ|(SUB)?MODE|RST_(SENT|RCVD)|(MY_)?GRIDSQUARE|DXCC|CQZ|ITUZ)$/;

function isTagAt(text: string, at: number): boolean {
  TAG_HERE.lastIndex = at;
  return TAG_HERE.test(text);
}

function nextTag(text: string, from: number): number {
  let at = text.indexOf("<", from);
  while (at !== -1 && !isTagAt(text, at)) at = text.indexOf("<", at + 1);
  return at === -1 ? text.length : at;
}

/** True when only space lies between here and the next tag, the end, or a remark such as LoTW's ` // Ohio`. */
function endsCleanly(text: string, end: number): boolean {
  if (end > text.length) return false;
  let at = end;
  while (text.charCodeAt(at) <= 32) at++;
  return at === text.length || isTagAt(text, at) || (at > end && text.startsWith("//", at));
}

/** The usual case, in which every way of counting agrees: one line without a "<", then only space before one. */
function isPlainUpToBracket(text: string, start: number, end: number): boolean {
  let at = start;
  for (; at < end; at++) {
    const code = text.charCodeAt(at);
    if (!(code >= 32 && code < 0xd800) || code === 60) return false;
  }
  while (text.charCodeAt(at) <= 32) at++;
  return text.charCodeAt(at) === 60 || (at > end && text.startsWith("// ", at));
}

interface Counting {
  bytes: boolean;
  /** What a line end counts for, where the file's line ends were changed after it was written. */
  lineEnd?: number;
}

const CHARACTERS: Counting = { bytes: false };
const COUNTINGS: Counting[] = [true, false].flatMap((bytes) => [
  { bytes },
  { bytes, lineEnd: 2 },
  { bytes, lineEnd: 1 },
]);

function countedEnd(text: string, start: number, length: number, { bytes, lineEnd }: Counting): number {
  let at = start;
  let counted = 0;
  while (counted < length && at < text.length) {
    const code = text.codePointAt(at) as number;
    if (lineEnd && (code === 10 || code === 13)) {
      at += code === 13 && text.charCodeAt(at + 1) === 10 ? 2 : 1;
      counted += lineEnd;
    } else {
      at += code > 0xffff ? 2 : 1;
      counted += !bytes || code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
    }
  }
  return at + Math.max(0, length - counted);
}

function mendedEnd(text: string, start: number, declaredEnd: number): number {
  const tag = nextTag(text, start);
  const remark = text.slice(start, tag).search(/\s\/\/\s/);
  if (remark !== -1 && Math.abs(start + remark - declaredEnd) <= SHORTFALL_CHARACTERS) return start + remark;
  if (tag <= declaredEnd) return tag;
  const rest = text.slice(declaredEnd, tag).split(/[\r\n]/, 1)[0];
  const cutInWord = /^\S/.test(rest) && declaredEnd > start;
  return cutInWord || rest.trim().length <= SHORTFALL_CHARACTERS ? declaredEnd + rest.length : declaredEnd;
}

/**
 * The end of the value that starts at `start`; past the text's end when the file is cut off inside it.
 * `exact` is for files known to count characters.
 */
export function valueEnd(text: string, start: number, length: number, name: string, exact: boolean): number {
  const end = start + length;
  const short = length <= LONGEST_VALUE_WITH_TAGS;
  if (short && isPlainUpToBracket(text, start, end)) return end;
  const tag = nextTag(text, start);
  if (end > text.length && tag === text.length) return end;
  if (CODED.test(name) || (!short && tag < start + length / 4)) return mendedEnd(text, start, end);
  if (exact) {
    const exactEnd = countedEnd(text, start, length, CHARACTERS);
    if (endsCleanly(text, exactEnd)) return exactEnd;
  }
  // The shortest reading that ends at a tag: a longer one could swallow a whole field.
  const ends = [end, ...COUNTINGS.map((counting) => countedEnd(text, start, length, counting))];
  return ends.sort((a, b) => a - b).find((candidate) => endsCleanly(text, candidate)) ?? mendedEnd(text, start, end);
}
