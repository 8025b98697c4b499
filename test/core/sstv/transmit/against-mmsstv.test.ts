/** Our signal beside MMSSTV's, for the same picture in each of its modes. Neither goes through our receiver. */
import { expect, test } from "vitest";
import { filtered, lowPassTaps } from "../../../../core/dsp/fir.ts";
import { MODES } from "../../../../core/sstv/modes.ts";
import { Oscillator } from "../../../../core/sstv/transmit/oscillator.ts";
import { timelineOf, transmissionTones } from "../../../../core/sstv/transmit/transmission.ts";
import { readWholeAudio } from "../../../../electron/media/audio-file.ts";
import { loadPictureForMode } from "../../../../electron/media/picture-file.ts";
import { describeWithReference, referencePath } from "../../../support/reference.ts";

const NOT_IN_MMSSTV = /^(martin-[34]|scottie-[34]|robot-12|bw-(24|36)|sc2-30|avt-(24|94)|fax-480|classic-.*)$/;
const RATE_HZ = 11_025;
/** Their filter delays the sound by about ten samples. */
const REACH = 30;
const CENTRE = 1900 / RATE_HZ;
const TAPS = lowPassTaps(1000 / RATE_HZ, 1000 / RATE_HZ);

/** Hertz above 1900 at each sample of a stretch. */
function frequencies(samples, start, length) {
  const stretch = samples.subarray(start, start + length + 1);
  const [re, im] = [Math.cos, Math.sin].map((wave) =>
    filtered(
      stretch.map((sample, at) => sample * wave(-2 * Math.PI * CENTRE * at)),
      TAPS,
    ),
  );
  const turn = (at) => Math.atan2(im[at + 1] * re[at] - re[at + 1] * im[at], re[at + 1] * re[at] + im[at + 1] * im[at]);
  return Float32Array.from({ length }, (_, at) => (turn(at) * RATE_HZ) / (2 * Math.PI));
}

/** Our sound from `startSeconds` on, without making all that comes before it. */
function soundFrom(transmission, startSeconds, length) {
  function* later() {
    let leftMs = 1000 * startSeconds;
    for (const { hz, ms } of transmissionTones(transmission)) {
      if (leftMs < ms) yield { hz, ms: ms - Math.max(0, leftMs) };
      leftMs -= ms;
    }
  }
  const samples = new Float32Array(length + 1);
  new Oscillator(later(), RATE_HZ).fill(samples, 1);
  return samples;
}

/** How many samples later than expected their stretch comes, and how far apart the two then are. */
function align(transmission, theirs, startSeconds, seconds) {
  const [start, length] = [startSeconds, seconds].map((time) => Math.round(time * RATE_HZ));
  const a = frequencies(soundFrom(transmission, start / RATE_HZ, length), 0, length);
  const b = frequencies(theirs, start, length + REACH);
  const distances = Array.from({ length: REACH }, (_, shift) => {
    let sum = 0;
    for (let at = 50; at < length - 50; at += 3) sum += Math.abs(a[at] - b[at + shift]);
    return (3 * sum) / length;
  });
  const meanHz = Math.min(...distances);
  return { lag: distances.indexOf(meanHz), meanHz };
}

describeWithReference("our signal matches MMSSTV's to 0.2 ms, from the header to the last line", () => {
  test.each(MODES.filter(({ id }) => !NOT_IN_MMSSTV.test(id)))("in $name", async (mode) => {
    const { samples, sampleRateHz } = await readWholeAudio(referencePath("recordings/modes", `${mode.id}.ogg`));
    expect(sampleRateHz).toBe(RATE_HZ);
    const theirs = samples.subarray((mode.header.kind === "narrow" ? 0.4 : 0.8) * RATE_HZ);
    const picture = await loadPictureForMode(referencePath("gauntlet/cards/astronaut.png"), mode, "stretch");
    const ours = { parts: [{ kind: "picture" as const, modeId: mode.id, picture }] };
    const [{ startSeconds, endSeconds }] = timelineOf(ours).pictures;

    const header = align(ours, theirs, 0, startSeconds);
    for (const stretch of [
      header,
      align(ours, theirs, startSeconds, 1.5),
      align(ours, theirs, endSeconds - 1.6, 1.5),
    ]) {
      expect(Math.abs(stretch.lag - header.lag)).toBeLessThanOrEqual(2);
      expect(stretch.meanHz).toBeLessThan(40);
    }
  });
});
