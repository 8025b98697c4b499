import { describe, expect, it } from "vitest";
import { crc16 } from "../../../core/coding/crc.ts";
import { correctCodeword } from "../../../core/coding/reed-solomon.ts";
import { descramble } from "../../../core/coding/scrambler.ts";
import { viterbiDecode } from "../../../core/coding/viterbi.ts";
import { seededRandom } from "../../../core/random.ts";
import { reedSolomonCodeword } from "../weather/support/lrpt-signals.ts";

describe("Reed-Solomon", () => {
  it("repairs up to sixteen bytes anywhere, and refuses more", () => {
    const random = seededRandom(1);
    for (let round = 0; round < 200; round++) {
      const sent = reedSolomonCodeword(Uint8Array.from({ length: 223 }, () => 256 * random()));
      const [heard, errors, first] = [sent.slice(), round % 25, Math.floor(255 * random())];
      for (let n = 0; n < errors; n++) heard[(first + 7 * n) % 255] ^= 1 + Math.floor(255 * random());
      expect(correctCodeword(heard)).toBe(errors <= 16 ? errors : null);
      if (errors <= 16) expect(heard).toEqual(sent);
    }
  });
});

it("Viterbi decoding mends a wrong code bit in every twenty", () => {
  const random = seededRandom(3);
  const data = Uint8Array.from({ length: 2000 }, () => 2 * random());
  const delaysOfEachCodeBit = [
    [0, 1, 2, 3, 6],
    [0, 2, 3, 5, 6],
  ];
  const soft = Int8Array.from({ length: 2 * data.length }, (_, n) => {
    const bit = delaysOfEachCodeBit[n % 2].reduce((odd, delay) => odd ^ (data[(n >> 1) - delay] ?? 0), 0);
    return bit ^ Number(n % 20 === 10) ? 100 : -100;
  });
  expect(viterbiDecode(soft)).toEqual(data);
});

it("the scrambler gives the CCSDS sequence, which repeats after 255 bytes", () => {
  const sequence = Buffer.from(descramble(new Uint8Array(260)));
  expect([sequence.toString("hex", 0, 5), sequence.toString("hex", 255)]).toEqual(["ff480ec09a", "ff480ec09a"]);
});

it("CRC-16 has the published check value", () => {
  expect(crc16(Buffer.from("123456789"))).toBe(0x29b1);
});
