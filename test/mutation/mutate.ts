/** The ways in which bytes go wrong: on a disk, on a wire, in an editor, or in a program that writes them badly. */
import type { Random } from "../../core/random.ts";

const EDGE_WORDS = ["00000000", "ffffffff", "7fffffff", "ffffff7f", "80000000", "00010000", "0fffffff", "ffffff0f"];
const NUMBERS = ["0", "-1", "1e308", "1e-308", "4294967296", "65535", "0.000001", "9".repeat(400), "NaN", ""];
const TOKENS = [...'\0\n\r"<>&,;:[]{}=\\', "\xff\xfe", "__proto__", "constructor", "null", "<EOR>", "<![CDATA["];

/** One to four changes. Headers get more than their share. */
export function mutate(sample: Buffer, random: Random): Buffer {
  const below = (count) => Math.floor(random() * count);
  const pick = (items) => items[below(items.length)];
  let bytes = Buffer.from(sample);
  const splice = (at, count, piece = Buffer.alloc(0)) => {
    bytes = Buffer.concat([bytes.subarray(0, at), piece, bytes.subarray(at + count)]);
  };
  const overwrite = (at, piece) => piece.copy(bytes, Math.min(at, bytes.length));
  const span = () => 1 + below(pick([4, 32, 1024]));
  const changes = [
    (at) => overwrite(at, Buffer.of(bytes[at] ^ (1 << below(8)))),
    (at) => overwrite(at, Buffer.of(below(256))),
    (at) => overwrite(at, Buffer.from(pick(EDGE_WORDS), "hex").subarray(0, pick([1, 2, 4]))),
    (at) => overwrite(at & ~3, Buffer.from(pick(EDGE_WORDS), "hex")),
    (at) => overwrite(at, Buffer.alloc(span(), pick([0, 255]))),
    (at) => overwrite(at, Buffer.from(Array.from({ length: span() }, () => below(256)))),
    (at) => splice(at, pick([span(), span(), bytes.length])),
    (at) => splice(at, 0, Buffer.concat(Array(pick([1, 2, 300])).fill(bytes.subarray(at, at + span())))),
    (at) => splice(at, below(3), Buffer.from(pick(TOKENS), "latin1")),
    (at) => {
      const number = /[\d.]+/.exec(bytes.toString("latin1", at, at + 200));
      if (number) splice(at + number.index, number[0].length, Buffer.from(pick(NUMBERS)));
    },
  ];
  for (let left = pick([1, 1, 2, 4]); left > 0; left--) {
    pick(changes)(below(Math.min(bytes.length, pick([64, 1024, Infinity, Infinity]))));
  }
  return bytes;
}
