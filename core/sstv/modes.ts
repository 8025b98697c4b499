import { type Band, type Channel, type Header, type Line, lineMs, type Mode, type Segment } from "./mode.ts";

export const WIDE_BAND: Band = { syncHz: 1200, blackHz: 1500, whiteHz: 2300 };
export const NARROW_BAND: Band = { syncHz: 1900, blackHz: 2044, whiteHz: 2300 };

const sync = (ms: number): Segment => ({ kind: "sync", ms });
const tone = (ms: number, hz: number): Segment => ({ kind: "tone", ms, hz });
const porch = (ms: number, band = WIDE_BAND): Segment => tone(ms, band.blackHz);
const scan = (channel: Channel, ms: number): Segment => ({ kind: "scan", ms, channel });
const scans = (channels: Channel[], ms: number, after: Segment[] = []): Segment[] =>
  channels.flatMap((channel) => [scan(channel, ms), ...after]);

const RGB: Channel[] = ["red", "green", "blue"];

const evenParity = (code: number): number => code.toString(2).replaceAll("0", "").length % 2;
const vis = (code: number): Header => ({ kind: "vis", bits: 8, code: code | (evenParity(code) << 7) });
const vis16 = (highByte: number): Header => ({ kind: "vis", bits: 16, code: (highByte << 8) | 0x23 });
const narrow = (code: number): Header => ({ kind: "narrow", code });
const avtHeader = (code: number, modeBits: number): Header => ({
  kind: "avt",
  code: code | (evenParity(code) << 7),
  modeBits,
});

type Layout = Pick<Mode, "family" | "colour" | "cycle"> & Partial<Pick<Mode, "band" | "leadSyncMs">>;

const martin = (ms: number): Layout => ({
  family: "Martin",
  colour: "rgb",
  cycle: [[sync(4.862), porch(0.572), ...scans(["green", "blue", "red"], ms, [porch(0.572)])]],
});

const scottie = (ms: number): Layout => ({
  family: "Scottie",
  colour: "rgb",
  leadSyncMs: 9,
  cycle: [[porch(1.5), scan("green", ms), porch(1.5), scan("blue", ms), sync(9), porch(1.5), scan("red", ms)]],
});

/** The separator's tone says which colour difference follows. */
const robotChroma = (channel: "cr" | "cb", gapMs: number, ms: number): Segment[] => [
  tone(gapMs * 0.75, channel === "cr" ? 1500 : 2300),
  tone(gapMs * 0.25, 1900),
  scan(channel, ms),
];

const robot420 = (start: Line, ms: number, gapMs: number): Layout => ({
  family: "Robot",
  colour: "ycc",
  cycle: (["cr", "cb"] as const).map((channel) => [...start, scan("luma", ms), ...robotChroma(channel, gapMs, ms / 2)]),
});

const robot422 = (start: Line, ms: number, gapMs: number): Layout => ({
  family: "Robot",
  colour: "ycc",
  cycle: [[...start, scan("luma", ms), ...robotChroma("cr", gapMs, ms / 2), ...robotChroma("cb", gapMs, ms / 2)]],
});

const mono = (start: Line, ms: number): Layout => ({
  family: "B/W",
  colour: "grey",
  cycle: [[...start, scan("luma", ms)]],
});

const linePair = (family: string, start: Line, ms: number, band = WIDE_BAND): Layout => ({
  family,
  band,
  colour: "ycc",
  cycle: [[...start, ...scans(["luma", "cr", "cb", "luma"], ms)]],
});
const pd = (ms: number): Layout => linePair("PD", [sync(20), porch(2.08)], ms);
const mp = (ms: number): Layout => linePair("MP", [sync(9), porch(1)], ms);
const mpNarrow = (ms: number): Layout => linePair("Narrow", [sync(9), porch(1, NARROW_BAND)], ms, NARROW_BAND);

const mcNarrow = (ms: number): Layout => ({
  family: "Narrow",
  band: NARROW_BAND,
  colour: "rgb",
  cycle: [[sync(8), porch(0.5, NARROW_BAND), ...scans(RGB, ms)]],
});

const HOLD: Segment = { kind: "hold", ms: 0.1 };
const mr = (ms: number, family = "MR"): Layout => ({
  family,
  colour: "ycc",
  cycle: [[sync(9), porch(1), scan("luma", ms), HOLD, ...scans(["cr", "cb"], ms / 2, [HOLD])]],
});

const sc2 = (syncMs: number, ms: number): Layout => ({
  family: "Wraase",
  colour: "rgb",
  cycle: [[sync(syncMs), porch(0.5), ...scans(RGB, ms)]],
});

/** Everything is a whole number of pixel clocks. */
const pasokon = (clockHz: number): Layout => {
  const gap = porch(5000 / clockHz);
  return {
    family: "Pasokon",
    colour: "rgb",
    cycle: [[sync(25_000 / clockHz), gap, ...scans(RGB, 640_000 / clockHz, [gap])]],
  };
};

const avt = (ms: number): Layout => ({ family: "AVT", colour: "rgb", cycle: [scans(RGB, ms)] });

const fax: Layout = { family: "FAX", colour: "full-grey", cycle: [[sync(5.12), scan("luma", 262.144)]] };
const classic: Layout = { family: "Classic", colour: "full-grey", cycle: [[sync(5), scan("luma", 1000 / 15 - 5)]] };
const FRAME_SYNC: Header = { kind: "frame-sync" };

function mode(id: string, name: string, width: number, height: number, header: Header, layout: Layout): Mode {
  const lumaScans = layout.cycle[0].filter((segment) => segment.kind === "scan" && segment.channel === "luma").length;
  const aspect = width / height > 2 ? width / height / 2 : width / height;
  const lineCount = height / Math.max(1, lumaScans);
  return { id, name, width, height, aspect, header, lineCount, band: WIDE_BAND, leadSyncMs: 0, ...layout };
}

/** Where modes share a line, the first listed is assumed when the header is lost. */
export const MODES: readonly Mode[] = [
  mode("martin-1", "Martin 1", 320, 256, vis(44), martin(146.432)),
  mode("martin-2", "Martin 2", 320, 256, vis(40), martin(73.216)),
  mode("martin-3", "Martin 3", 320, 128, vis(36), martin(146.432)),
  mode("martin-4", "Martin 4", 320, 128, vis(32), martin(73.216)),
  mode("scottie-1", "Scottie 1", 320, 256, vis(60), scottie(138.24)),
  mode("scottie-2", "Scottie 2", 320, 256, vis(56), scottie(88.064)),
  mode("scottie-3", "Scottie 3", 320, 128, vis(52), scottie(138.24)),
  mode("scottie-4", "Scottie 4", 320, 128, vis(48), scottie(88.064)),
  mode("scottie-dx", "Scottie DX", 320, 256, vis(76), scottie(345.6)),
  mode("robot-12", "Robot 12", 160, 120, vis(0), robot420([sync(7)], 60, 3)),
  mode("robot-24", "Robot 24", 160, 120, vis(4), robot422([sync(6), porch(2)], 92, 4)),
  mode("robot-36", "Robot 36", 320, 240, vis(8), robot420([sync(9), porch(3)], 88, 6)),
  mode("robot-72", "Robot 72", 320, 240, vis(12), robot422([sync(9), porch(3)], 138, 6)),
  mode("bw-8", "B/W 8", 160, 120, vis(2), mono([sync(6), porch(2)], 58.89709)),
  // On the air this one has odd parity.
  mode("bw-12", "B/W 12", 160, 120, { kind: "vis", bits: 8, code: 0x86 }, mono([sync(6), porch(2)], 92)),
  mode("bw-24", "B/W 24", 320, 240, vis(10), mono([sync(7)], 93)),
  mode("bw-36", "B/W 36", 320, 240, vis(14), mono([sync(12)], 138)),
  mode("pd-50", "PD 50", 320, 256, vis(93), pd(91.52)),
  mode("pd-90", "PD 90", 320, 256, vis(99), pd(170.24)),
  mode("pd-120", "PD 120", 640, 496, vis(95), pd(121.6)),
  mode("pd-160", "PD 160", 512, 400, vis(98), pd(195.584)),
  mode("pd-180", "PD 180", 640, 496, vis(96), pd(183.04)),
  mode("pd-240", "PD 240", 640, 496, vis(97), pd(244.48)),
  mode("pd-290", "PD 290", 800, 616, vis(94), pd(228.8)),
  mode("sc2-60", "Wraase SC2-60", 320, 256, vis(59), sc2(5.5006, 78.128)),
  mode("sc2-30", "Wraase SC2-30", 320, 128, vis(51), sc2(5.5006, 78.128)),
  mode("sc2-120", "Wraase SC2-120", 320, 256, vis(63), sc2(5.52248, 156.5)),
  mode("sc2-180", "Wraase SC2-180", 320, 256, vis(55), sc2(5.5437, 235)),
  mode("pasokon-3", "Pasokon P3", 640, 496, vis(113), pasokon(4800)),
  mode("pasokon-5", "Pasokon P5", 640, 496, vis(114), pasokon(3200)),
  mode("pasokon-7", "Pasokon P7", 640, 496, vis(115), pasokon(2400)),
  mode("mp-73", "MP73", 320, 256, vis16(0x25), mp(140)),
  mode("mp-115", "MP115", 320, 256, vis16(0x29), mp(223)),
  mode("mp-140", "MP140", 320, 256, vis16(0x2a), mp(270)),
  mode("mp-175", "MP175", 320, 256, vis16(0x2c), mp(340)),
  mode("mr-73", "MR73", 320, 256, vis16(0x45), mr(138)),
  mode("mr-90", "MR90", 320, 256, vis16(0x46), mr(171)),
  mode("mr-115", "MR115", 320, 256, vis16(0x49), mr(220)),
  mode("mr-140", "MR140", 320, 256, vis16(0x4a), mr(269)),
  mode("mr-175", "MR175", 320, 256, vis16(0x4c), mr(337)),
  mode("ml-180", "ML180", 640, 496, vis16(0x85), mr(176.5, "ML")),
  mode("ml-240", "ML240", 640, 496, vis16(0x86), mr(236.5, "ML")),
  mode("ml-280", "ML280", 640, 496, vis16(0x89), mr(277.5, "ML")),
  mode("ml-320", "ML320", 640, 496, vis16(0x8a), mr(317.5, "ML")),
  mode("mp-73n", "MP73-N", 320, 256, narrow(0x02), mpNarrow(140)),
  mode("mp-110n", "MP110-N", 320, 256, narrow(0x04), mpNarrow(212)),
  mode("mp-140n", "MP140-N", 320, 256, narrow(0x05), mpNarrow(270)),
  mode("mc-110n", "MC110-N", 320, 256, narrow(0x14), mcNarrow(140)),
  mode("mc-140n", "MC140-N", 320, 256, narrow(0x15), mcNarrow(180)),
  mode("mc-180n", "MC180-N", 320, 256, narrow(0x16), mcNarrow(232)),
  mode("avt-24", "AVT 24", 128, 120, avtHeader(64, 0b010), avt(62.5)),
  mode("avt-90", "AVT 90", 320, 240, avtHeader(68, 0b101), avt(125)),
  mode("avt-94", "AVT 94", 320, 200, avtHeader(72, 0b011), avt(156.25)),
  mode("fax-480", "FAX480", 512, 480, { kind: "fax" }, fax),
  mode("classic-120", "Classic 120", 120, 120, FRAME_SYNC, classic),
  mode("classic-128", "Classic 128", 128, 128, FRAME_SYNC, classic),
  mode("classic-256", "Classic 256", 256, 256, FRAME_SYNC, classic),
];

export const findMode = (id: string): Mode | undefined => MODES.find((candidate) => candidate.id === id);

export function modeById(id: string): Mode {
  const found = findMode(id);
  if (!found) throw new Error(`There is no mode called "${id}". "afterglow modes" lists them.`);
  return found;
}

/** A free-running mode at another line rate, such as 16⅔ lines/s. The sync keeps its length. */
export function atLineRate(base: Mode, linesPerSecond: number): Mode {
  const extraMs = 1000 / linesPerSecond - lineMs(base);
  const stretch = (segment: Segment): Segment =>
    segment.kind === "scan" ? { ...segment, ms: segment.ms + extraMs } : segment;
  return { ...base, cycle: base.cycle.map((line) => line.map(stretch)) };
}
