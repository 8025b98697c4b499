import { describe, expect, test } from "vitest";
import { Fft, hannWindow } from "../../../../core/dsp/fft.ts";
import { InputError } from "../../../../core/input-error.ts";
import { blankPicture } from "../../../../core/picture.ts";
import { seededRandom } from "../../../../core/random.ts";
import { MODES, modeById } from "../../../../core/sstv/modes.ts";
import { durationMs } from "../../../../core/sstv/signalling.ts";
import { modulateAll } from "../../../../core/sstv/transmit/modulator.ts";
import { morseTones } from "../../../../core/sstv/transmit/morse.ts";
import { timelineOf, transmissionTones } from "../../../../core/sstv/transmit/transmission.ts";

function snow(modeId) {
  const { width, height } = modeById(modeId);
  const random = seededRandom(1);
  const picture = blankPicture(width, height);
  picture.rgb = picture.rgb.map(() => (random() < 0.5 ? 0 : 255));
  return { kind: "picture" as const, modeId, picture };
}

/** The share of the power that lies outside a band, in dB. */
function outsideDb(samples, rateHz, lowHz, highHz) {
  const fft = new Fft(4096);
  const window = hannWindow(fft.size);
  let [outside, total] = [0, 0];
  for (let start = -fft.size / 2; start < samples.length; start += fft.size / 2) {
    const re = window.map((weight, at) => weight * (samples[start + at] ?? 0));
    const im = new Float32Array(fft.size);
    fft.forward(re, im);
    for (let bin = 0; bin < fft.size / 2; bin++) {
      const hz = (bin * rateHz) / fft.size;
      total += re[bin] ** 2 + im[bin] ** 2;
      if (hz < lowHz || hz > highHz) outside += re[bin] ** 2 + im[bin] ** 2;
    }
  }
  return 10 * Math.log10(outside / total);
}

const peak = (samples) => samples.reduce((most, sample) => Math.max(most, Math.abs(sample)), 0);

describe("the modulator", () => {
  test.each([8000, 11_025, 44_100, 48_000, 192_000, 12_345])("keeps exact phase and time at %i Hz", (sampleRateHz) => {
    // 3000 tones that each last a fraction of a sample more than a whole number, then one to measure.
    const steps = Array.from({ length: 3000 }, (_, at) => ({
      kind: "tone" as const,
      hz: at % 2 ? 1500 : 2300,
      seconds: 0.000_457_6,
    }));
    const samples = modulateAll({ parts: [...steps, { kind: "tone", hz: 1200, seconds: 0.2 }] }, { sampleRateHz });
    const start = 3000 * 0.000_457_6;
    for (let at = Math.ceil((start + 0.1) * sampleRateHz), left = 50; left > 0; at++, left--) {
      const cycles = 1900 * start + 1200 * (at / sampleRateHz - start);
      expect(samples[at]).toBeCloseTo(Math.SQRT1_2 * Math.sin(2 * Math.PI * cycles), 2);
    }
  });

  test.each(["robot-12", "bw-8", "martin-4"])(
    "keeps the harshest %s picture inside a voice channel, unclipped",
    (modeId) => {
      const samples = modulateAll({ parts: [snow(modeId)], fskId: "N0CALL" }, { sampleRateHz: 16_000 });
      expect(outsideDb(samples, 16_000, 50, 3300)).toBeLessThan(-70);
      expect(peak(samples)).toBeLessThan(1);
    },
  );

  test("keys Morse without clicks, from silence to silence", () => {
    const samples = modulateAll(
      { parts: [{ kind: "morse", text: "5H5", wordsPerMinute: 30 }] },
      { sampleRateHz: 8000 },
    );
    expect(outsideDb(samples, 8000, 600, 1400)).toBeLessThan(-50);
    expect(peak([samples[0], samples.at(-1)])).toBeLessThan(0.002);
  });

  test("scales with the level", () => {
    const samples = modulateAll(
      { parts: [{ kind: "tone", hz: 1750, seconds: 0.3 }] },
      { sampleRateHz: 48_000, level: 0.25 },
    );
    expect(peak(samples)).toBeCloseTo(0.25 * Math.SQRT1_2, 3);
  });

  test("gives a fast sound card more samples, so that pitch and time come out right", () => {
    const parts = [{ kind: "tone" as const, hz: 1750, seconds: 2 }];
    const corrected = modulateAll({ parts }, { sampleRateHz: 8000, clockPpm: 5000 });
    const exact = modulateAll({ parts }, { sampleRateHz: 8040 });
    expect(corrected.length).toBe(exact.length);
    expect(peak(corrected.map((sample, at) => sample - exact[at]).subarray(100, -200))).toBeLessThan(0.005);
  });
});

describe("a transmission", () => {
  test("lasts what its timeline says, in every mode", () => {
    for (const { id, width, height } of MODES) {
      const part = { kind: "picture" as const, modeId: id, picture: blankPicture(width, height) };
      const transmission = { parts: [part], voxLeadIn: true, fskId: "N0CALL", morseId: { text: "N0CALL" } };
      let ms = 0;
      for (const tone of transmissionTones(transmission)) ms += tone.ms;
      expect(ms / 1000, id).toBeCloseTo(timelineOf(transmission).seconds, 5);
    }
  });

  test("opens the VOX again after a pause, but not between pictures", () => {
    const parts = [snow("robot-12"), snow("robot-12"), { kind: "pause" as const, seconds: 5 }, snow("robot-12")];
    const { pictures } = timelineOf({ parts, voxLeadIn: true });
    const gaps = pictures.map(({ startSeconds }, at) => startSeconds - (pictures[at - 1]?.endSeconds ?? 0));
    expect(gaps.map((gap) => gap.toFixed(2))).toEqual(["1.71", "0.91", "6.71"]);
  });

  test("sends classic frames back to back, at either mains rate, with one ID after them", () => {
    const frame = { ...snow("classic-120"), linesPerSecond: 50 / 3 };
    const { pictures, seconds } = timelineOf({ parts: [frame, frame], fskId: "N0CALL" });
    expect(pictures[1].endSeconds).toBeCloseTo(2 * 7.23, 6);
    expect(seconds).toBeGreaterThan(2 * 7.23 + 1);
  });

  test("stops a part frame after its lines", () => {
    const transmission = { parts: [{ ...snow("classic-120"), lineCount: 30 }] };
    expect(timelineOf(transmission).seconds).toBeCloseTo(2.03, 6);
    expect(durationMs([...transmissionTones(transmission)])).toBeCloseTo(2030, 3);
  });

  test("takes each line of a live picture as it is at that moment", () => {
    const [black, white] = [
      blankPicture(120, 120),
      { ...blankPicture(120, 120), rgb: new Uint8Array(43_200).fill(255) },
    ];
    let line = 0;
    const parts = [{ ...snow("classic-120"), live: () => (line++ < 100 ? black : white) }];
    expect([...transmissionTones({ parts })].filter(({ hz }) => hz > 2299)).toHaveLength(20 * 120);
  });

  test("times Morse by the word PARIS, and reads Ø as zero", () => {
    expect(durationMs(morseTones({ text: "PARIS E", wordsPerMinute: 20 }))).toBeCloseTo(3000 + 60);
    expect(morseTones({ text: "nøcall" })).toEqual(morseTones({ text: "N0CALL" }));
  });

  test.each([{ fskId: "ÄÖ1X" }, { fskId: "N".repeat(40) }, { morseId: { text: "N0#" } }])(
    "refuses %j before any sound",
    (id) => {
      expect(() => timelineOf({ parts: [snow("bw-8")], ...id })).toThrow(InputError);
    },
  );
});
