import { expect, test } from "vitest";
import { restore } from "../../../../core/sstv/receive/restore/restore.ts";
import { PATHS } from "../../../support/paths.ts";
import { card, heardOver, inGrey, psnr, receive, tonesOf } from "../../../support/reception.ts";

/** The least PSNR in Martin 4, about 0.7 dB under what is reached, and what the report must find. */
const EXPECTED = {
  clean: [35, []],
  "snr+20": [28, []],
  "snr+10": [25.2, ["weak"]],
  "snr+5": [23.4, ["weak"]],
  snr0: [20.7, ["weak"]],
  "snr-5": [17, ["weak"]],
  slant: [27, ["slanted"]],
  mistuned: [27, ["mistuned"]],
  doppler: [27, ["drifting"]],
  "late-start": [26.2, []],
  "hf-fading": [20.5, ["fading", "multipath"]],
  carrier: [26.8, ["interference"]],
  static: [25.9, ["static"]],
  dropouts: [26.5, ["lost-audio"]],
  blackout: [25.4, ["fading"]],
  room: [28, ["multipath"]],
};

async function restored(modeId, path) {
  const receptions = receive(heardOver(await tonesOf(modeId), path));
  expect(receptions).toHaveLength(1);
  return { ...receptions[0], ...(await restore(receptions[0].recording)) };
}

test.each(Object.entries(EXPECTED))("over the %s path", async (name, [leastDb, findings]) => {
  // The late start is in Martin 2's time: without a header that is what Martin 4 is taken for.
  const modeId = name === "late-start" ? "martin-2" : "martin-4";
  const { picture, quick, report, receivedRows } = await restored(modeId, PATHS[name]);
  const sent = await card(modeId);
  const [gotDb, quickDb] = [picture, quick.picture].map((got) => psnr(sent, got, receivedRows));
  expect(gotDb).toBeGreaterThan(Math.max(leastDb, quickDb));
  expect(report.impairments.map(({ kind }) => kind)).toEqual(findings);
});

test.each(["robot-12", "pd-50", "bw-8", "avt-24", "classic-128"])(
  "%s gains at least 2 dB at 5 dB SNR",
  async (modeId) => {
    const { picture, quick } = await restored(modeId, { snrDb: 5 });
    const sent = /bw|classic/.test(modeId) ? inGrey(await card(modeId)) : await card(modeId);
    expect(psnr(sent, picture) - psnr(sent, quick.picture)).toBeGreaterThan(2);
  },
);

test("rows lost in a fade are marked, and filled with no detail of their own", async () => {
  const { picture, lostRows } = await restored("bw-12", { snrDb: 15, blackouts: [{ atSeconds: 4.91, seconds: 3 }] });
  expect(lostRows).toEqual([{ first: 40, end: 70 }]);
  const row = picture.rgb.subarray(55 * 160 * 3, 56 * 160 * 3);
  expect(Math.max(...row.subarray(3).map((level, at) => Math.abs(level - row[at])))).toBeLessThan(5);
});

test("clipped audio is reported as overdriven", async () => {
  const audio = heardOver(await tonesOf("bw-12"), { snrDb: 25 });
  const [{ quick }] = receive(audio.map((sample) => Math.max(-0.1, Math.min(0.1, sample))));
  expect(quick.report.impairments.map(({ kind }) => kind)).toContain("overdriven");
});

test("a strong picture with a deep fade in it is not called clean", async () => {
  const [steady, faded] = [[], [{ atSeconds: 5, seconds: 1 }]].map((blackouts) => ({ snrDb: 28, blackouts }));
  expect((await restored("bw-12", steady)).report).toMatchObject({ rsv: "595", summary: "A clean picture." });
  expect((await restored("bw-12", faded)).report).toMatchObject({ rsv: "594", summary: "A good picture." });
});

test("a fade's edges are not taken for static", async () => {
  const [{ quick }] = receive(
    heardOver(await tonesOf("bw-8"), { snrDb: 8, blackouts: [{ atSeconds: 5, seconds: 1.2 }] }, 2),
  );
  expect(quick.report.impairments.map(({ kind }) => kind)).toEqual(["weak", "fading"]);
});
