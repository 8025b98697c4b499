import { expect, test } from "vitest";
import { isFreeRunning, lineMs, syncOf } from "../../../../core/sstv/mode.ts";
import { MODES } from "../../../../core/sstv/modes.ts";
import { durationMs, headerTones } from "../../../../core/sstv/signalling.ts";
import { between, card, heardOver, inGrey, psnr, receive, tonesOf } from "../../../support/reception.ts";

const LINES = 20;
const headerSeconds = (mode) => (durationMs(headerTones(mode)) + mode.leadSyncMs) / 1000;
const withHeader = MODES.filter((mode) => !isFreeRunning(mode));

test.each(withHeader.map((mode) => [mode.id, mode]))(
  "%s is known by its header, on a slow clock and mistuned",
  async (id, mode) => {
    const tones = between(await tonesOf(id), 0, headerSeconds(mode) + (LINES * lineMs(mode)) / 1000);
    const receptions = receive(heardOver(tones, { snrDb: 35, clockPpm: 3000, offsetHz: 90, tailSeconds: 0.1 }));
    expect(receptions.map(({ modeId }) => modeId)).toEqual([id]);
    const [{ receivedRows, quick, startSeconds, offsetHz, clockPpm }] = receptions;
    expect(receivedRows).toEqual({ first: 0, end: (LINES * mode.height) / mode.lineCount });
    expect(startSeconds).toBeCloseTo(1 + 1.003 * headerSeconds(mode), 3);
    expect(Math.abs(offsetHz - 90)).toBeLessThan(10);
    expect(Math.abs(clockPpm - 3000)).toBeLessThan(150);
    const sent = mode.colour.includes("grey") ? inGrey(await card(id)) : await card(id);
    expect(psnr(sent, quick.picture, { first: 0, end: 12 })).toBeGreaterThan(22);
  },
);

/** Modes that share a line cannot be told apart without a header; the commonest stands for them. */
const STANDS_FOR = {
  "martin-3": "martin-1",
  "martin-4": "martin-2",
  "scottie-3": "scottie-1",
  "scottie-4": "scottie-2",
  "sc2-30": "sc2-60",
  "bw-8": "classic-120",
  "bw-24": "bw-12",
};

test.each(withHeader.filter(syncOf).map((mode) => [mode.id, mode]))(
  "%s is known by its syncs alone",
  async (id, mode) => {
    const from = headerSeconds(mode) + (40.5 * lineMs(mode)) / 1000;
    const tones = between(await tonesOf(id), from, from + (LINES * lineMs(mode)) / 1000);
    const receptions = receive(heardOver(tones, { snrDb: 15, offsetHz: -120, clockPpm: 200, tailSeconds: 0.1 }));
    expect(receptions.map(({ startedBy }) => startedBy)).toEqual(["sync"]);
    expect([id, STANDS_FOR[id]]).toContain(receptions[0].modeId);
  },
);
