import { describe, expect, test } from "vitest";
import { seededRandom } from "../../../../core/random.ts";
import { lineMs, pictureSeconds } from "../../../../core/sstv/mode.ts";
import { modeById } from "../../../../core/sstv/modes.ts";
import { spliced } from "../../../../core/sstv/receive/mend/splice.ts";
import { renderQuick } from "../../../../core/sstv/receive/render-quick.ts";
import { restore } from "../../../../core/sstv/receive/restore/restore.ts";
import { trimTrack } from "../../../../core/sstv/receive/trim.ts";
import { durationMs, fskTones, headerTones } from "../../../../core/sstv/signalling.ts";
import { pictureTones } from "../../../../core/sstv/transmit/picture-tones.ts";
import { MISHAPS } from "../../../support/mishaps.ts";
import { between, card, heardOver, inGrey, listen, psnr, receive, tonesOf } from "../../../support/reception.ts";

const STRONG = { snrDb: 22, tailSeconds: 3 };
const HEADER_SECONDS = 0.91;
const kindsOf = ({ quick }) => quick.report.impairments.map(({ kind }) => kind);
const summary = (receptions) =>
  receptions.map(({ modeId, receivedRows }) => `${modeId} ${receivedRows.first}-${receivedRows.end}`);
const sentIn = async (modeId, scene) =>
  modeById(modeId).colour.includes("grey") ? inGrey(await card(modeId, scene)) : card(modeId, scene);
const pause = (seconds) => ({ hz: 20, ms: 1000 * seconds });

describe.each(["robot-12", "scottie-4"])("%s", (modeId) => {
  let plainDb;
  test.each(Object.entries(MISHAPS))(
    "survives %s, and the report names it alone",
    async (_, { kind, mostDb, path }) => {
      const [tones, sent] = [await tonesOf(modeId), await sentIn(modeId)];
      plainDb ??= psnr(sent, receive(heardOver(tones, STRONG))[0].quick.picture);
      const mishap = await path(seededRandom(3), pictureSeconds(modeById(modeId)));
      const receptions = receive(heardOver(tones, { ...STRONG, ...mishap }), { paint: modeId === "robot-12" });
      expect(summary(receptions)).toEqual([`${modeId} 0-${sent.height}`]);
      expect(psnr(sent, receptions[0].quick.picture)).toBeGreaterThan(plainDb - mostDb);
      expect(kindsOf(receptions[0])).toEqual([kind]);
    },
  );
});

test("the smallest stutter, every few lines of a slow mode, is not taken for a fast clock", async () => {
  const dropouts = Array.from({ length: 15 }, (_, i) => ({ atSeconds: 3 + 3.4 * i, seconds: 128 / 48_000 }));
  const [{ clockPpm, quick }] = receive(heardOver(await tonesOf("martin-3"), { ...STRONG, dropouts }));
  expect(Math.abs(clockPpm)).toBeLessThan(30);
  expect(quick.report.impairments.map(({ finding }) => finding)).toEqual([expect.stringContaining("15 times")]);
});

describe("AVT, which has no syncs,", () => {
  const over = async (path) => receive(heardOver(await tonesOf("avt-24"), { ...STRONG, ...path }))[0];

  test.each(["dropouts", "stalls"])("is put back in step after one of its %s", async (mishap) => {
    const { quick } = await over({ [mishap]: [{ atSeconds: 18, seconds: 0.07 }] });
    expect(quick.report.impairments.map(({ kind }) => kind)).toEqual(["lost-audio"]);
    expect(psnr(await sentIn("avt-24"), quick.picture)).toBeGreaterThan(24);
  });

  test("is not called clean after many", async () => {
    const { quick } = await over({ dropouts: [12, 16, 20, 24].map((atSeconds) => ({ atSeconds, seconds: 0.01 })) });
    expect(quick.report.summary).toBe("A fair picture.");
  });
});

const ODD_PATHS = {
  "on the wrong sideband": { mirrorHz: 3200 },
  "400 Hz high": { offsetHz: 400 },
  "400 Hz low": { offsetHz: -400 },
  "4 % slow": { clockPpm: 40_000 },
  "4 % fast": { clockPpm: -40_000 },
};
describe.each(Object.entries(ODD_PATHS))("%s", (_, path) => {
  const opening = async (modeId, fromSeconds) => {
    const mode = modeById(modeId);
    const seconds = (durationMs(headerTones(mode)) + 20 * lineMs(mode)) / 1000;
    return receive(heardOver(between(await tonesOf(modeId), fromSeconds, seconds), { snrDb: 25, ...path }));
  };

  test.each(["martin-2", "pd-50", "sc2-60", "pasokon-3", "mp-73", "mr-73", "mc-110n", "avt-24", "fax-480"])(
    "%s is read from its top",
    async (modeId) => {
      const receptions = await opening(modeId, 0);
      expect(receptions.map((each) => [each.modeId, each.receivedRows.first])).toEqual([[modeId, 0]]);
      expect(psnr(await sentIn(modeId), receptions[0].quick.picture, { first: 0, end: 12 })).toBeGreaterThan(20);
    },
  );

  test.each(["martin-2", "robot-36", "pd-90"])("%s is known by its syncs alone", async (modeId) =>
    expect((await opening(modeId, 1.2)).map((each) => each.modeId)).toEqual([modeId]),
  );

  test("a classic frame is whole", async () => {
    const receptions = receive(heardOver(await tonesOf("classic-120"), { snrDb: 25, ...path }));
    expect(summary(receptions)).toEqual(["classic-120 0-120"]);
    expect(psnr(await sentIn("classic-120"), receptions[0].quick.picture)).toBeGreaterThan(20);
  });
});

test("the report of the wrong sideband says where to tune", async () => {
  const [{ quick }] = receive(heardOver(await tonesOf("bw-8"), { ...STRONG, mirrorHz: 3250 }));
  expect(quick.report.impairments[0].remedy).toContain("LSB to USB and tune 3.25 kHz down");
});

test("Robot 36 is painted in its true colours on both sides of a lost line, while it arrives", async () => {
  const sent = await card("robot-36");
  const { receiver, events } = listen({ paint: true });
  const audio = heardOver(await tonesOf("robot-36"), { ...STRONG, dropouts: [{ atSeconds: 6, seconds: 0.15 }] });
  for (let at = 0; at < 18 * 8000; at += 800) receiver.push(audio.subarray(at, at + 800));
  const painted = { ...sent, rgb: new Uint8Array(sent.rgb.length) };
  for (const { type, rows, firstRow } of events) if (type === "rows") painted.rgb.set(rows.rgb, firstRow * 3 * 320);
  for (const first of [0, 45]) expect(psnr(sent, painted, { first, end: first + 30 })).toBeGreaterThan(20);
});

describe("a picture that is cut off, and another with no header", () => {
  const restarted = async (cutSeconds, pauseSeconds) => [
    ...between(await tonesOf("bw-12", "aurora"), 0, cutSeconds),
    pause(pauseSeconds),
    ...between(await tonesOf("bw-12"), HEADER_SECONDS - 0.001, 99),
  ];

  test.each([
    ["out of step", 5.14, 2.5],
    ["by chance in step", 5.11, 2],
  ])("are two, the second %s with the first", async (_, cutSeconds, pauseSeconds) => {
    const receptions = receive(heardOver(await restarted(cutSeconds, pauseSeconds), STRONG));
    expect(summary(receptions)).toEqual([expect.stringMatching(/^bw-12 0-4[23]$/), "bw-12 0-120"]);
    expect(kindsOf(receptions[0])).toEqual(["restarted"]);
    expect(psnr(await sentIn("bw-12"), receptions[1].quick.picture)).toBeGreaterThan(26);
  });

  test("are told apart within seconds, while they arrive", async () => {
    const { receiver, events } = listen({ paint: true });
    receiver.push(heardOver(await restarted(5.14, 2.5), STRONG).subarray(0, 12.5 * 8000));
    expect(events.filter(({ type }) => type === "started")).toHaveLength(2);
  });

  test("but a stream that runs dry and comes back out of step gives one", async () => {
    const audio = heardOver(await tonesOf("bw-12"), { ...STRONG, dropouts: [{ atSeconds: 6, seconds: 0.04 }] });
    expect(summary(receive(audio.fill(0, 6 * 8000, 8 * 8000)))).toEqual(["bw-12 0-120"]);
  });
});

describe("a station 10 dB stronger", () => {
  const doubled = async (seconds) => {
    const doubling = { tones: between(await tonesOf("martin-4", "aurora"), 0, seconds), atSeconds: 5, relativeDb: 10 };
    return receive(heardOver(await tonesOf("robot-36"), { ...STRONG, doubling }));
  };

  test("that gives up leaves one whole picture, which is not called clean", async () => {
    const receptions = await doubled(4);
    expect(summary(receptions)).toEqual(["robot-36 0-240"]);
    expect(kindsOf(receptions[0])).toContain("doubling");
    expect(receptions[0].quick.report.summary).not.toContain("clean");
  });

  test("that goes on is received whole", async () => expect(summary(await doubled(99))).toContain("martin-4 0-128"));
});

test("restoration puts back the sideband that a receiver's filter takes from a picture far off tune", async () => {
  const restoredDb = async (offsetHz) => {
    const [{ recording }] = receive(heardOver(await tonesOf("bw-8", "orbit"), { snrDb: 25, offsetHz }));
    return psnr(await sentIn("bw-8", "orbit"), (await restore(recording)).picture);
  };
  expect(await restoredDb(400)).toBeGreaterThan((await restoredDb(0)) - 1.5);
});

describe("a strong picture is not called clean", () => {
  const reportOf = async (change) => {
    const [{ recording }] = receive(heardOver(await tonesOf("martin-4"), { snrDb: 30 }));
    return renderQuick({ ...recording, track: change(recording.track) }).report;
  };

  test("unless its lines agree", async () => expect((await reportOf((track) => track)).rsv).toBe("595"));

  test("when its timing is wrong", async () =>
    expect((await reportOf((track) => trimTrack(track, { slantPpm: 9000, phaseMs: 0 }))).rsv).not.toMatch(/5$/));

  test("when its sender's lines are out of place, though its syncs are not", async () => {
    const mode = modeById("martin-4");
    const { rgb } = await card("martin-4");
    const random = seededRandom(1);
    const shifts = Array.from({ length: mode.height }, () => 3 * Math.floor(24 * random()));
    const ragged = rgb.map((_, at) => rgb[at + shifts[Math.floor(at / 960)]] ?? 0);
    const [reception] = receive(heardOver([...pictureTones(mode, { ...mode, rgb: ragged })], { snrDb: 30 }));
    expect([kindsOf(reception), reception.quick.report.rsv]).toEqual([["ragged"], "592"]);
  });
});

test("noise on a plain picture is not taken for lines that disagree", () => {
  const mode = modeById("robot-12");
  const tones = pictureTones(mode, { ...mode, rgb: new Uint8Array(3 * mode.width * mode.height).fill(120) });
  expect(kindsOf(receive(heardOver([...tones], { snrDb: 13 }))[0])).toEqual([]);
});

test("a track whose lines are out of order is not spliced", async () => {
  const [{ recording }] = receive(heardOver(await tonesOf("bw-8"), STRONG));
  const lineStartSeconds = recording.track.lineStartSeconds.map((start, i) => (i % 2 ? 3000 : start));
  expect(spliced({ ...recording, track: { ...recording.track, lineStartSeconds } }).splices).toEqual([]);
});

describe("an FSK ID with no checksum", () => {
  const heardId = async (callsign, ending) => {
    const symbols = [0x2a, ...[...callsign].map((letter) => letter.charCodeAt(0) - 0x20), 0x01, ...ending];
    return receive(heardOver([...(await tonesOf("bw-8")), ...fskTones(symbols)], STRONG))[0];
  };

  test("is read, and marked", async () => {
    const reception = await heardId("N0CALL", []);
    expect([reception.callsign, kindsOf(reception)]).toEqual(["N0CALL", ["unchecked-id"]]);
  });

  test("is not believed unless it is shaped like a call, nor is one with a wrong checksum", async () =>
    expect([(await heardId("H#LLO", [])).callsign, (await heardId("N0CALL", [0x3f])).callsign]).toEqual([null, null]));
});

test("a header with only a few lines long after it gives no picture", async () => {
  const tones = await tonesOf("robot-36");
  const stray = [...between(tones, 0, HEADER_SECONDS - 0.001), pause(15), ...between(tones, 15.909, 17.4)];
  expect(receive(heardOver(stray, STRONG)).filter(({ startedBy }) => startedBy === "header")).toEqual([]);
});
