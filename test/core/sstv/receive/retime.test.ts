import fc from "fast-check";
import { expect, test } from "vitest";
import { advanced, CENTRE_TURNS } from "../../../../core/sstv/receive/restore/advance.ts";
import { restore } from "../../../../core/sstv/receive/restore/restore.ts";
import { PATHS } from "../../../support/paths.ts";
import { card, heardOver, psnr, receive, tonesOf } from "../../../support/reception.ts";

test("a tone that is brought forward gains phase by its distance from the band's middle", () => {
  const holds = (gapTurns, samples) => {
    const [re, im] = [Math.cos, Math.sin].map((wave) =>
      Float32Array.from({ length: 600 }, (_, i) => wave(2 * Math.PI * (CENTRE_TURNS + gapTurns) * i)),
    );
    const moved = advanced({ re, im }, () => samples);
    for (const i of [20, 255, 256, 580]) {
      const angle = 2 * Math.PI * ((CENTRE_TURNS + gapTurns) * i + gapTurns * samples);
      expect(Math.hypot(moved.re[i] - Math.cos(angle), moved.im[i] - Math.sin(angle))).toBeLessThan(0.01);
    }
  };
  const within = (most) => fc.double({ min: -most, max: most, noNaN: true });
  fc.assert(fc.property(within(0.1), within(10), holds), { seed: 1, numRuns: 50 });
});

test.each([2, 3])("rows are put back where two sky waves let them wander, with seed %i", async (seed) => {
  const [{ recording }] = receive(heardOver(await tonesOf("scottie-4"), PATHS["hf-fading"], seed));
  // Lined up only with their neighbours, they score about 22 dB.
  expect(psnr(await card("scottie-4"), (await restore(recording, { neural: false })).picture)).toBeGreaterThan(23.2);
});
