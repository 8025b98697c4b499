import { describe, expect, it } from "vitest";
import { Monitor } from "../../../core/converter/monitor/monitor.ts";
import { DEFAULT_MONITOR } from "../../../core/converter/monitor/settings.ts";
import { lineMs } from "../../../core/sstv/mode.ts";
import { MODES, modeById } from "../../../core/sstv/modes.ts";

const CLASSIC = modeById("classic-128");
const newMonitor = (changes, mode = CLASSIC) => new Monitor({ ...DEFAULT_MONITOR, view: "store", ...changes }, mode);
const pixel = ({ rgb, width }, x, y) => [...rgb.subarray((y * width + x) * 3, (y * width + x + 1) * 3)];

/** A classic line's frequencies, 3 to the millisecond, with its sync so many samples late. */
const waveform = (late = 0) =>
  Float32Array.from({ length: 200 }, (_, at) => (at >= late && at < late + 15 ? 1200 : 1900));

/** Writes rows one at a time as they would arrive, starting at 0 seconds. */
function feed(monitor, mode, first, end, levelAt, more = {}) {
  for (let row = first; row < end; row++) {
    const rgb = Uint8Array.from({ length: mode.width * 3 }, (_, at) => levelAt(Math.floor(at / 3), row));
    const rows = { width: mode.width, height: 1, rgb };
    const seconds = (((row * mode.lineCount) / mode.height) * lineMs(mode)) / 1000;
    monitor.write({ firstRow: row, rows, waveformHz: waveform(), signalPresent: true, ...more }, seconds);
  }
}

describe("the P7 view", () => {
  it("has a blue writing line under a yellow afterglow that fades with age", () => {
    const monitor = newMonitor({ view: "p7" });
    feed(monitor, CLASSIC, 0, 101, () => 200);
    const screen = monitor.screen(100 / 15);
    const [writing, recent, old, unwritten] = [100, 85, 0, 120].map((y) => pixel(screen, 64, y));
    expect(writing[2]).toBeGreaterThan(writing[0] + 60);
    expect(Math.min(recent[0], recent[1])).toBeGreaterThan(2 * recent[2]);
    expect(old[1] / recent[1]).toBeGreaterThan(0.3);
    expect(old[1] / recent[1]).toBeLessThan(0.6);
    expect(Math.max(...unwritten, ...pixel(monitor.screen(200), 64, 85))).toBeLessThan(15);
  });

  it("shows every mode", () => {
    for (const mode of MODES) {
      const monitor = newMonitor({ view: "p7", memory: "128x128x16" }, mode);
      feed(monitor, mode, 0, 12, () => 255);
      expect(pixel(monitor.screen((12 * lineMs(mode)) / 1000), 64, 0)[1], mode.id).toBeGreaterThan(150);
    }
  });
});

describe("slow to fast conversion", () => {
  it("wipes a new frame over the held one, even of another mode", () => {
    const [monitor, martin] = [newMonitor(), modeById("martin-1")];
    feed(monitor, CLASSIC, 0, 128, () => 50);
    monitor.start(martin);
    feed(monitor, martin, 0, 100, () => 220);
    expect([99, 100].map((y) => pixel(monitor.screen(0), 10, y)[0])).toEqual([220, 50]);
  });

  it("holds the picture while frozen", () => {
    const monitor = newMonitor();
    feed(monitor, CLASSIC, 0, 128, () => 50);
    monitor.frozen = true;
    monitor.start(modeById("martin-1"));
    feed(monitor, CLASSIC, 0, 128, () => 220);
    expect([new Set(monitor.screen(0).rgb), monitor.aspect]).toEqual([new Set([50]), 1]);
  });

  it("keeps 128 by 128 pixels of 16 greys in the classic memory", () => {
    const martin = modeById("martin-1");
    const monitor = newMonitor({ memory: "128x128x16" }, martin);
    feed(monitor, martin, 0, 256, (x) => (x * 255) / 319);
    const screen = monitor.screen(0);
    expect([screen.width, screen.height, new Set(screen.rgb).size]).toEqual([128, 128, 16]);
  });

  it("doubles lines or interpolates between them", () => {
    const column = (lines) => {
      const monitor = newMonitor({ lines });
      feed(monitor, CLASSIC, 0, 60, (_, row) => row * 4);
      const [{ samples }] = monitor.screenAt({ width: 128, height: 256 }, 0);
      return [40, 41, 42, 43].map((y) => samples[y * 128]);
    };
    expect([column("doubled"), column("interpolated")]).toEqual([
      [80, 80, 84, 84],
      [79, 81, 83, 85],
    ]);
  });

  it("applies brightness, contrast and gamma to what is already held", () => {
    const monitor = newMonitor();
    feed(monitor, CLASSIC, 0, 1, () => 64);
    const shown = (changes) => {
      monitor.configure({ ...DEFAULT_MONITOR, view: "store", ...changes });
      return monitor.screen(0).rgb[0];
    };
    expect([{}, { brightness: 0.4 }, { contrast: 0.5 }, { gamma: 2 }].map(shown)).toEqual([64, 115, 96, 128]);
  });
});

describe("the sweep", () => {
  it("goes back to the top when retriggered", () => {
    const monitor = newMonitor();
    feed(monitor, CLASSIC, 0, 40, (_, row) => row);
    monitor.retrigger();
    feed(monitor, CLASSIC, 40, 50, (_, row) => row);
    expect([0, 9, 10].map((y) => pixel(monitor.screen(0), 0, y)[0])).toEqual([40, 49, 10]);
  });

  it("runs on through lost syncs as a flywheel, and stops or jitters with them when triggered", () => {
    const shown = (sweep, waveformHz) => {
      const monitor = newMonitor({ sweep });
      feed(monitor, CLASSIC, 0, 1, (x) => 100 + x, { waveformHz });
      return pixel(monitor.screen(0), 20, 0)[0];
    };
    const lines = [waveform(), waveform(6), new Float32Array(200).fill(1900)];
    expect(lines.map((line) => shown("flywheel", line))).toEqual([120, 120, 120]);
    expect(lines.map((line) => shown("triggered", line))).toEqual([120, 124, 0]);
  });
});
