import sharp from "sharp";
import { expect, test } from "vitest";
import { modeById } from "../../../../core/sstv/modes.ts";
import { restore } from "../../../../core/sstv/receive/restore/restore.ts";
import { fingerprint, looksAlike } from "../../../../core/sstv/receive/stack/fingerprint.ts";
import { stack } from "../../../../core/sstv/receive/stack/stack.ts";
import { pictureTones } from "../../../../core/sstv/transmit/picture-tones.ts";
import { lettering } from "../../../../electron/station/receiving/simulated-band/lettering.ts";
import { sceneSvg } from "../../../../electron/station/receiving/simulated-band/scenes.ts";
import { between, card, heardOver, psnr, receive, tonesOf } from "../../../support/reception.ts";

const recorded = (tones, path, seed) => receive(heardOver(tones, path, seed))[0].recording;

test("three receptions at 0 dB gain 2 dB over the best, and another picture stays out", async () => {
  const [sent, tones] = [await card("martin-3"), await tonesOf("martin-3")];
  const recordings = [1, 2, 3].map((seed) =>
    recorded(tones, { snrDb: 0, clockPpm: 300 * seed, offsetHz: 30 * seed }, seed),
  );
  const { rendering, used } = await stack([
    recorded(await tonesOf("martin-3", "aurora"), { snrDb: 0 }, 4),
    ...recordings,
  ]);
  expect(used).toEqual([1, 2, 3]);
  const bestDb = Math.max(
    ...(await Array.fromAsync(recordings, async (recording) => psnr(sent, (await restore(recording)).picture))),
  );
  expect(psnr(sent, rendering.picture) - bestDb).toBeGreaterThan(2);
});

test("a part with neither top nor bottom finds its place, and fills the other's fade", async () => {
  const tones = await tonesOf("robot-12");
  const faded = recorded(tones, { snrDb: 20, blackouts: [{ atSeconds: 6, seconds: 2 }] }, 1);
  const middle = recorded(between(tones, 3.05, 11), { snrDb: 20, tailSeconds: 0 }, 2);
  const { rendering } = await stack([middle, faded]);
  expect(rendering.lostRows).toEqual([]);
  expect(psnr(await card("robot-12"), rendering.picture, { first: 52, end: 70 })).toBeGreaterThan(24);
});

test.each([20, 0])("one background with two callsigns is not merged at %i dB", async (snrDb) => {
  const mode = modeById("robot-36");
  const signed = async (call, seed) => {
    const svg = sceneSvg("aurora", mode.width, mode.height).replace(
      "</svg>",
      `${lettering(call, 30, 90, 26, "#fff")}</svg>`,
    );
    const rgb = await sharp(Buffer.from(svg)).removeAlpha().raw().toBuffer();
    return recorded(pictureTones(mode, { ...mode, rgb }), { snrDb }, seed);
  };
  const { used } = await stack([await signed("N0CALL", 1), await signed("N0DEMO", 2), await signed("N0CALL", 3)]);
  expect(used).toEqual([0, 2]);
});

test("fingerprints tell a noisy repeat from another picture", async () => {
  const printOf = async (scene, seed) => {
    const [{ quick }] = receive(heardOver(await tonesOf("robot-12", scene), { snrDb: 3 }, seed));
    return fingerprint(quick.picture, [{ first: 20 * seed, end: 20 * seed + 20 }]);
  };
  const [first, repeat, other] = [await printOf("sunset", 1), await printOf("sunset", 2), await printOf("orbit", 3)];
  expect([looksAlike(first, repeat), looksAlike(first, other)]).toEqual([true, false]);
});
