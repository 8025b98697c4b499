import { attempt } from "./fault.ts";
import { InputError } from "./input-error.ts";

export interface DecodedText {
  text: string;
  encoding: string;
  /** The file does not say its code page, so it was told from the look of the text. */
  guessed: boolean;
}

/** Text in a code page passes for UTF-8 far less often than this. */
const CHANCE_OF_UTF8 = 0.02;

const startsWith = (bytes: Uint8Array, ...mark: number[]) => mark.every((byte, at) => bytes[at] === byte);

/** As a stream, so that a file cut inside its last character is still UTF-8. */
const strictUtf8 = (bytes: Uint8Array): string | undefined =>
  attempt(() => new TextDecoder("utf-8", { fatal: true }).decode(bytes, { stream: true }), TypeError);

function decodeAs(encoding: string, bytes: Uint8Array): string {
  const decoder = attempt(() => new TextDecoder(encoding), RangeError);
  if (!decoder) {
    throw new InputError(
      `"${encoding}" is not an encoding that Afterglow knows. Try utf-8, windows-1252 or windows-1251.`,
    );
  }
  // Node's one-shot path takes Windows-1252 for Latin-1 and loses the euro sign and curly quotes.
  return decoder.decode(bytes, { stream: true });
}

function wideEncoding(bytes: Uint8Array): string | null {
  if (startsWith(bytes, 0xff, 0xfe, 0, 0) || startsWith(bytes, 0, 0, 0xfe, 0xff)) {
    throw new InputError("This file is in UTF-32. Save it as UTF-8 and try again.");
  }
  if (startsWith(bytes, 0xff, 0xfe)) return "utf-16le";
  if (startsWith(bytes, 0xfe, 0xff)) return "utf-16be";
  const head = bytes.subarray(0, 2000);
  const zeros = [0, 0];
  head.forEach((byte, at) => {
    if (byte === 0) zeros[at % 2]++;
  });
  if (Math.max(...zeros) <= head.length / 4) return null;
  return zeros[1] > zeros[0] ? "utf-16le" : "utf-16be";
}

/** Cyrillic words are runs of high bytes; Western words have an accent here and there among plain letters. */
function codePage(bytes: Uint8Array): string {
  const isPlainLetter = (byte: number) => (byte | 32) >= 97 && (byte | 32) <= 122;
  let cyrillic = 0;
  let western = 0;
  for (let at = 0; at < bytes.length; at++) {
    if (bytes[at] < 0xc0) continue;
    if (isPlainLetter(bytes[at - 1]) || isPlainLetter(bytes[at + 1])) western++;
    else if (bytes[at - 1] >= 0xc0) cyrillic++;
  }
  return cyrillic > western ? "windows-1251" : "windows-1252";
}

/** Each run of bytes above ASCII, and its text if it is sound UTF-8. */
function* highRuns(bytes: Uint8Array): Generator<{ start: number; end: number; asUtf8?: string }> {
  const utf8 = new TextDecoder();
  for (let start = 0; start < bytes.length; start++) {
    if (bytes[start] < 0x80) continue;
    let end = start;
    while (bytes[end] >= 0x80) end++;
    const text = end - start > 1 ? utf8.decode(bytes.subarray(start, end)) : "\ufffd";
    yield { start, end, asUtf8: text.includes("\ufffd") ? undefined : text };
    start = end;
  }
}

/** A log that several programs have added to can be UTF-8 in some places and a code page in others. */
function decodeUnmarked(bytes: Uint8Array): DecodedText {
  const legacy = new Uint8Array(bytes);
  let [runs, soundRuns] = [0, 0];
  for (const { start, end, asUtf8 } of highRuns(bytes)) {
    runs++;
    if (asUtf8 === undefined) continue;
    soundRuns++;
    legacy.fill(32, start, end);
  }
  const encoding = codePage(legacy);
  if (soundRuns < runs * CHANCE_OF_UTF8) return { text: decodeAs(encoding, bytes), encoding, guessed: true };
  const decoder = new TextDecoder(encoding);
  const pieces: string[] = [];
  let taken = 0;
  for (const { start, end, asUtf8 } of highRuns(bytes)) {
    if (asUtf8 === undefined) continue;
    pieces.push(decoder.decode(bytes.subarray(taken, start), { stream: true }), asUtf8);
    taken = end;
  }
  return { text: pieces.join("") + decodeAs(encoding, bytes.subarray(taken)), encoding, guessed: true };
}

/** A video chosen by mistake is not worth searching for its code page. */
function isBinary(bytes: Uint8Array): boolean {
  const head = bytes.subarray(0, 2000);
  return head.filter((byte) => byte > 0 && byte < 9).length > Math.max(4, head.length / 100);
}

/** A file's text, whichever way it was saved. `encoding` overrides the detection. */
export function decodeText(bytes: Uint8Array, encoding?: string): DecodedText {
  const known = wideEncoding(bytes) ?? encoding;
  if (known) return { text: decodeAs(known, bytes), encoding: known, guessed: false };
  const text = strictUtf8(bytes);
  if (text !== undefined) return { text, encoding: "utf-8", guessed: false };
  const declared = /^\s*<\?xml[^>]*encoding=["']([\w-]+)/i.exec(decodeAs("utf-8", bytes.subarray(0, 200)))?.[1];
  if (declared && !/^utf/i.test(declared)) {
    return { text: decodeAs(declared, bytes), encoding: declared.toLowerCase(), guessed: false };
  }
  if (isBinary(bytes)) return { text: decodeAs("windows-1252", bytes), encoding: "windows-1252", guessed: true };
  return decodeUnmarked(bytes);
}
