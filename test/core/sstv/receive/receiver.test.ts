import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { gaussian, seededRandom } from "../../../../core/random.ts";
import { atLineRate, modeById } from "../../../../core/sstv/modes.ts";
import { renderQuick } from "../../../../core/sstv/receive/render-quick.ts";
import { trimTrack } from "../../../../core/sstv/receive/trim.ts";
import { visTones } from "../../../../core/sstv/signalling.ts";
import { pictureTones } from "../../../../core/sstv/transmit/picture-tones.ts";
import {
  between,
  card,
  heardOver,
  inGrey,
  listen,
  psnr,
  RATE_HZ,
  receive,
  tonesOf,
} from "../../../support/reception.ts";

const HEADER_SECONDS = 0.91;
const summary = (receptions) =>
  receptions.map(({ modeId, receivedRows }) => `${modeId} ${receivedRows.first}-${receivedRows.end}`);

test("finds clock errors to 1 % and mistuning to 250 Hz, over 60 dB of level, with or without a header", async () => {
  const tones = await tonesOf("bw-12");
  const check = (clockPpm, offsetHz, levelDb, missedSeconds) => {
    const audio = heardOver(tones, { snrDb: 12, clockPpm, offsetHz, missedSeconds });
    const receptions = receive(audio.map((sample) => sample * 10 ** (levelDb / 20)));
    expect(receptions.map(({ receivedRows }) => receivedRows.end)).toEqual([120]);
    expect(Math.abs(receptions[0].clockPpm - clockPpm)).toBeLessThan(30);
    expect(Math.abs(receptions[0].offsetHz - offsetHz)).toBeLessThan(5);
    expect(Math.abs(receptions[0].snrDb - 12)).toBeLessThan(1.5);
  };
  const [clock, offset] = [10_000, 250].map((most) => fc.integer({ min: -most, max: most }));
  const examples = [
    [10_000, -250, -60, 0],
    [-10_000, 250, 0, 3],
    [10_000, -250, 0, 3],
    [-10_000, 250, -60, 0],
  ];
  fc.assert(fc.property(clock, offset, fc.integer({ min: -60, max: 0 }), fc.constantFrom(0, 3), check), {
    seed: 1,
    numRuns: 16,
    examples,
  });
});

test("gives the same picture however the audio is cut into blocks", async () => {
  const audio = heardOver(await tonesOf("bw-8"), { snrDb: 10 });
  const { receiver, finish } = listen();
  const random = seededRandom(2);
  for (let at = 0, size = 0; at < audio.length; at += size) {
    size = Math.floor(random() ** 4 * 5000);
    receiver.push(audio.subarray(at, at + size));
  }
  expect(psnr(receive(audio)[0].quick.picture, finish()[0].quick.picture)).toBeGreaterThan(60);
});

test.each(["martin-4", "robot-36", "pd-50"])(
  "goes back to the first line of %s at −5 dB with no header",
  async (modeId) => {
    const mode = modeById(modeId);
    const receptions = receive(
      heardOver(await tonesOf(modeId), { snrDb: -5, missedSeconds: HEADER_SECONDS, leadSeconds: 12, tailSeconds: 5 }),
    );
    expect(receptions).toHaveLength(1);
    expect(receptions[0].recording.track.lineStartSeconds.length).toBeGreaterThan(mode.lineCount - 5);
    expect(Math.abs(receptions[0].startSeconds - 12)).toBeLessThan(0.8);
  },
);

test.each([7.07, 7.22])(
  "after a late start at %f s the rows sit where they belong, in their own colours",
  async (missedSeconds) => {
    const [{ quick, receivedRows, complete }] = receive(
      heardOver(await tonesOf("robot-36"), { snrDb: 25, missedSeconds }),
    );
    expect(receivedRows).toEqual({ first: Math.ceil((missedSeconds - HEADER_SECONDS) / 0.15), end: 240 });
    expect(complete).toBe(false);
    expect(psnr(await card("robot-36"), quick.picture, { first: 46, end: 240 })).toBeGreaterThan(22);
  },
);

test("a fade of 15 s does not split a picture, and its rows are marked", async () => {
  const receptions = receive(
    heardOver(await tonesOf("robot-36"), { snrDb: 15, clockPpm: 500, blackouts: [{ atSeconds: 9.91, seconds: 15 }] }),
  );
  expect(summary(receptions)).toEqual(["robot-36 0-240"]);
  const [{ first, end }, ...others] = receptions[0].quick.lostRows;
  expect([Math.abs(first - 60) <= 2, Math.abs(end - 160) <= 2, others]).toEqual([true, true, []]);
});

test("a new header ends a picture, and the part is kept", async () => {
  const tones = [...between(await tonesOf("robot-36"), 0, HEADER_SECONDS + 6), ...(await tonesOf("bw-8"))];
  expect(summary(receive(heardOver(tones, { snrDb: 10 })))).toEqual(["robot-36 0-40", "bw-8 0-120"]);
});

test("a picture in another mode is found by its syncs while the first is still awaited", async () => {
  const tones = [
    ...between(await tonesOf("robot-36"), 0, HEADER_SECONDS + 6),
    ...between(await tonesOf("martin-2"), 40, 99),
  ];
  expect(receive(heardOver(tones, { snrDb: 10 })).map(({ modeId }) => modeId)).toEqual(["robot-36", "martin-2"]);
});

test("an unknown VIS code is reported, and the picture after it is still read from its top", async () => {
  const { receiver, events, finish } = listen();
  const tones = [...visTones(0x7e, 8), ...between(await tonesOf("martin-2"), HEADER_SECONDS - 0.001, 12)];
  receiver.push(heardOver(tones, { snrDb: 10, tailSeconds: 3 }));
  expect(finish().map(({ modeId, receivedRows }) => [modeId, receivedRows.first])).toEqual([["martin-2", 0]]);
  expect(events[0]).toMatchObject({ type: "unknown-header", code: 0x7e });
});

test("white followed by near-black in a picture does not pass for a header", async () => {
  const mode = modeById("martin-4");
  const rgb = new Uint8Array(mode.width * mode.height * 3);
  rgb.forEach((_, at) => {
    rgb[at] = Math.floor(at / 3 / mode.width) % 8 < 4 ? 240 : 20 + (at % 3) * 14;
  });
  const tones = pictureTones(mode, { ...mode, rgb });
  expect(summary(receive(heardOver(tones, { snrDb: 15, offsetHz: -180 })))).toEqual(["martin-4 0-128"]);
});

describe("classic SSTV", () => {
  const frames = async (modeId, linesPerSecond, count) => {
    const frame = [...pictureTones(atLineRate(modeById(modeId), linesPerSecond), await card(modeId))];
    return Array.from({ length: count }, () => frame).flat();
  };

  test.each([
    ["classic-120", 15],
    ["classic-120", 12],
    ["classic-128", 1000 / 60],
    ["classic-256", 20],
  ])("%s at %f lines a second comes frame after frame", async (modeId, linesPerSecond) => {
    const receptions = receive(heardOver(await frames(modeId, linesPerSecond, 3), { snrDb: 25, offsetHz: 40 }));
    expect(summary(receptions)).toEqual(Array(3).fill(`${modeId} 0-${modeById(modeId).height}`));
    for (const { quick, recording } of receptions) {
      expect(recording.track.linesPerSecond).toBeCloseTo(linesPerSecond, 2);
      expect(psnr(inGrey(await card(modeId)), quick.picture)).toBeGreaterThan(23);
    }
  });

  test("keeps the part frames before and after a whole one", async () => {
    const tones = between(await frames("classic-120", 15, 3), 4.03 - 0.001, 2 * 8.03 + 2.03);
    expect(summary(receive(heardOver(tones, { snrDb: 20 })))).toEqual([
      "classic-120 60-120",
      "classic-120 0-120",
      "classic-120 0-30",
    ]);
  });
});

describe("nothing comes of", () => {
  const SECONDS = 40;
  const keyed = (ms, pick) => {
    const random = seededRandom(4);
    return Array.from({ length: (SECONDS * 1000) / ms }, (_, index) => ({ ms, hz: pick(random(), index) }));
  };
  // A tone below the receiver's passband stands for a gap.
  const GAP_HZ = 20;
  test.each([
    ["noise", keyed(1000, () => GAP_HZ)],
    ["a steady carrier", keyed(1000, () => 1200)],
    ["Morse", keyed(60, (chance) => (chance < 0.5 ? 1200 : GAP_HZ))],
    ["teletype", keyed(22, (chance) => (chance < 0.5 ? 1275 : 1445))],
    ["wide-shift teletype", keyed(20, (chance) => (chance < 0.5 ? 1200 : 2050))],
    ["mistuned weather fax", keyed(12.5, (chance, index) => (index % 40 < 2 ? 1400 : 1700 + 500 * chance))],
    ["a beep at a mode's line rate", keyed(10, (_, index) => (index % 15 === 0 ? 1200 : GAP_HZ))],
  ])("%s", (_, tones) => expect(receive(heardOver(tones, { snrDb: 15 }))).toEqual([]));

  test("silence, or samples that are not numbers", () => {
    const random = seededRandom(1);
    const broken = Float32Array.from(
      { length: 5 * RATE_HZ },
      () => [Number.NaN, 1 / 0, gaussian(random)][Math.floor(3 * random())],
    );
    expect([...receive(new Float32Array(20 * RATE_HZ)), ...receive(broken), ...receive(new Float32Array(0))]).toEqual(
      [],
    );
  });
});

describe("the operator", () => {
  const seconds = (audio, from, to) => audio.subarray(from * RATE_HZ, to * RATE_HZ);

  test("sees each line within one line's time of its end", async () => {
    const audio = heardOver(await tonesOf("robot-36"), { snrDb: 20 });
    const { receiver, events } = listen({ paint: true });
    for (let tenth = 0; tenth < 100; tenth++) receiver.push(audio.subarray(tenth * 800, (tenth + 1) * 800));
    const { firstRow, rows, signalPresent } = events.at(-1);
    expect([firstRow + rows.height, signalPresent]).toEqual([Math.floor((10 - 1 - HEADER_SECONDS) / 0.15), true]);
  });

  test("can force another mode in mid-picture and lose no line", async () => {
    const audio = heardOver([...visTones(0x28, 8), ...between(await tonesOf("bw-12"), HEADER_SECONDS - 0.001, 99)], {
      snrDb: 20,
    });
    const { receiver, finish } = listen();
    receiver.push(seconds(audio, 0, 3));
    receiver.forceMode("bw-12");
    receiver.push(seconds(audio, 3, 99));
    expect(summary(finish())).toEqual(["bw-12 0-120"]);
  });

  test("can start on noise, and stop; the rest of a stopped picture starts no other", async () => {
    const audio = heardOver(await tonesOf("bw-12"), { snrDb: 20, leadSeconds: 6 });
    const { receiver, finish } = listen();
    receiver.startNow("bw-12");
    receiver.push(seconds(audio, 0, 3));
    receiver.stopNow();
    receiver.push(seconds(audio, 3, 10.91));
    receiver.stopNow();
    receiver.push(seconds(audio, 10.91, 99));
    const receptions = finish();
    // Noise gives no line phase, so three seconds of it can end on either side of a line.
    expect(summary(receptions)).toEqual([expect.stringMatching(/^bw-12 0-3[01]$/), "bw-12 0-40"]);
    expect(receptions.map(({ startedBy }) => startedBy)).toEqual(["operator", "header"]);
  });

  test("can trim slant and phase, and trim them back", async () => {
    const [{ recording, quick }] = receive(heardOver(await tonesOf("bw-12"), { snrDb: 30 }));
    const skewed = trimTrack(recording.track, { slantPpm: 500, phaseMs: 3 });
    const mended = trimTrack(skewed, { slantPpm: -499.75, phaseMs: -3 });
    expect(psnr(quick.picture, renderQuick({ ...recording, track: skewed }).picture)).toBeLessThan(20);
    expect(psnr(quick.picture, renderQuick({ ...recording, track: mended }).picture)).toBeGreaterThan(45);
  });
});
