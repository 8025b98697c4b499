import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { outOfBandWarning } from "../../../core/radio/amateur-bands.ts";
import { CALLING_FREQUENCIES } from "../../../core/radio/calling-frequencies.ts";
import { keepingData } from "../../../core/radio/data-mode.ts";
import { DutyCycle } from "../../../core/radio/duty-cycle.ts";
import { planOvers } from "../../../core/radio/overs.ts";
import { timelineOf } from "../../../core/sstv/transmit/transmission.ts";

describe("the bands", () => {
  test.each([
    [14_347_000, "USB", "any", true],
    [14_348_000, "USB", "any", false],
    [7_001_000, "PKTLSB", "any", false],
    [7_220_000, "LSB", "2", true],
    [7_220_000, "LSB", "1", false],
    [27_700_000, "USB", "any", false],
    [144_002_000, "FM", "any", false],
    [2_400_125_000, null, "1", true],
  ])("%i Hz %s in region %s is inside: %s", (hz, mode, region, inside) => {
    expect(outOfBandWarning(hz, mode, region) === null).toBe(inside);
  });

  test("hold every calling frequency", () => {
    expect(CALLING_FREQUENCIES.filter(({ hz, mode }) => outOfBandWarning(hz, mode, "any"))).toEqual([]);
  });
});

test("a calling frequency keeps the operator in a data mode", () => {
  expect([keepingData("LSB", "PKTUSB"), keepingData("LSB", "USB"), keepingData("FM", null)]).toEqual([
    "PKTLSB",
    "LSB",
    "FM",
  ]);
});

test("no half hour exceeds the duty limit, however eagerly it is asked", () => {
  const property = fc.property(
    fc.integer({ min: 5, max: 75 }),
    fc.array(fc.integer({ min: 8, max: 400 }), { minLength: 40 }),
    (limit, lengths) => {
      const duty = new DutyCycle();
      const onAir = [];
      for (const seconds of lengths) {
        const allowed = duty.allows(onAir.length * 1000, seconds, limit);
        if (allowed) duty.record(onAir.length * 1000, (onAir.length + seconds) * 1000);
        onAir.push(...Array(allowed ? seconds : 60).fill(Number(allowed)));
      }
      let inWindow = 0;
      return onAir.every((keyed, second) => {
        inWindow += keyed - (onAir[second - 1800] ?? 0);
        return inWindow <= 18 * limit;
      });
    },
  );
  fc.assert(property, { seed: 3 });
});

describe("key-downs", () => {
  const tone = (seconds) => ({ kind: "tone", hz: 1000, seconds });
  const pause = (seconds) => ({ kind: "pause", seconds });

  test("are cut at long pauses, on the whole transmission's timeline, with the Morse ID last", () => {
    const whole = {
      parts: [pause(1), tone(10), pause(2), tone(10), pause(30), pause(3), tone(10)],
      morseId: { text: "N0CALL" },
    };
    const overs = planOvers(whole);
    expect(overs).toMatchObject([
      { pauseSeconds: 1, startSeconds: 1, transmission: { morseId: undefined } },
      { pauseSeconds: 33, startSeconds: 56 },
    ]);
    expect(56 + timelineOf(overs[1].transmission).seconds).toBeCloseTo(timelineOf(whole).seconds);
  });

  test("last half an hour at most, and are never empty", () => {
    expect(() => planOvers({ parts: [tone(1000), tone(1000)] })).toThrow("30 is the limit");
    expect(() => planOvers({ parts: [pause(10)] })).toThrow("nothing to send");
  });
});
