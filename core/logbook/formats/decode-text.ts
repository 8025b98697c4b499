import { InputError } from "../../input-error.ts";

export interface DecodedText {
  text: string;
  encoding: string;
  /** The file does not say its code page, so it was told from the look of the text. */
  guessed: boolean;
}

const startsWith = (bytes: Uint8Array, ...mark: number[]) => mark.every((byte, at) => bytes[at] === byte);

function strictUtf8(bytes: Uint8Array): string | null {
  try {
    // As a stream, so that a file cut inside its last character is still UTF-8.
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes, { stream: true });
  } catch {
    return null;
  }
}

function decodeAs(encoding: string, bytes: Uint8Array): string {
  let decoder: TextDecoder;
  try {
    decoder = new TextDecoder(encoding);
  } catch {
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

/** A log that several programs have appended to can be UTF-8 in some lines and a code page in others. */
function decodeMixed(bytes: Uint8Array): DecodedText {
  const pieces: (string | Uint8Array)[] = [];
  const utf8 = new TextDecoder();
  let plainFrom = 0;
  for (let at = 0; at < bytes.length; at++) {
    if (bytes[at] < 0x80) continue;
    let end = at;
    while (end < bytes.length && bytes[end] !== 10 && bytes[end] !== 13 && bytes[end] !== 60) end++;
    const from = Math.max(plainFrom, at - 1);
    const stretch = bytes.subarray(from, end);
    const asUtf8 = utf8.decode(stretch);
    pieces.push(utf8.decode(bytes.subarray(plainFrom, from)), asUtf8.includes("\ufffd") ? stretch : asUtf8);
    plainFrom = at = end;
  }
  pieces.push(utf8.decode(bytes.subarray(plainFrom)));
  const legacy = pieces.filter((piece) => typeof piece !== "string").slice(0, 5000);
  const encoding = codePage(Uint8Array.from(legacy.flatMap((piece) => [...piece.subarray(0, 200), 32])));
  const decoder = new TextDecoder(encoding);
  const text = pieces.map((piece) => (typeof piece === "string" ? piece : decoder.decode(piece, { stream: true })));
  return { text: text.join(""), encoding, guessed: true };
}

/** A file's text, whichever way it was saved. `encoding` overrides the detection. */
export function decodeText(bytes: Uint8Array, encoding?: string): DecodedText {
  const known = wideEncoding(bytes) ?? encoding;
  if (known) return { text: decodeAs(known, bytes), encoding: known, guessed: false };
  const text = strictUtf8(bytes);
  if (text !== null) return { text, encoding: "utf-8", guessed: false };
  const declared = /^\s*<\?xml[^>]*encoding=["']([\w-]+)/i.exec(decodeAs("utf-8", bytes.subarray(0, 200)))?.[1];
  if (declared && !/^utf/i.test(declared)) {
    return { text: decodeAs(declared, bytes), encoding: declared.toLowerCase(), guessed: false };
  }
  return decodeMixed(bytes);
}
