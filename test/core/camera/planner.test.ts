import { describe, expect, it } from "vitest";
import { PLANNED_BITS, PLANNED_SIDES, plan, RECORDERS, spokenDuration } from "../../../core/camera/planner.ts";

/**
 * Tables 3 to 6 of "High Resolution, High Frame Rate Video Technology": frames a second and frames stored, for sides of
 * 1024 down to 64 and depths of 8 down to 1. A dash is a cell that our copy has lost or shifted.
 */
const TABLES = {
  "phase-1-ram": {
    seconds: 3.2,
    cells: `38.1/122 38.1/244 38.1/488 38.1/977  152.6/488 152.6/977 152.6/1.95e3 152.6/3.91e3
      610.3/1.95e3 610.3/3.91e3 610.3/7.81e3 610.3/1.56e4  2441.4/7.81e3 2441.4/1.56e4 2441.4/3.12e4 2441.4/6.25e4
      9765.6/3.12e4 9765.6/6.25e4 9765.6/1.25e5 9765.6/2.50e5`,
  },
  "phase-1-tape": {
    seconds: 21.6 * 60,
    cells: `3.8/4.96e3 7.6/9.92e3 15.3/1.98e4 30.5/3.97e4  15.3/1.98e4 30.5/3.97e4 61.0/7.93e4 122.1/1.59e5
      61.0/7.93e4 122.1/1.59e5 244.1/3.17e5 488.3/6.35e5  244.0/3.17e5 488.3/6.35e5 976.6/1.27e6 1953.1/2.54e6
      976.0/1.27e6 1953.1/2.54e6 3906.0/5.09e6 7812.5/1.02e7`,
  },
  "phase-2-ram": {
    seconds: 6.4,
    cells: `-/488 76/976 76/1.95e3 76/3.91e3  305/1.95e3 305/3.91e3 305/7.81e3 305/1.56e4
      1220/7.81e3 1220/1.56e4 1220/3.12e4 1220/6.25e4  4882/3.12e4 4882/6.25e4 4882/1.25e5 4882/2.50e5
      19531/1.25e5 19531/2.50e5 19531/5.00e5 19531/1.00e6`,
  },
  "phase-2-tape": {
    seconds: 55 * 60,
    cells: `-/9.44e4 -/1.89e5 56/3.78e5 56/7.55e5  114/3.78e5 228/7.55e5 228/1.51e6 228/3.02e6
      457/1.51e6 914/3.02e6 914/6.04e6 914/1.21e7  1831/6.04e6 3662/1.21e7 3662/2.42e7 3662/4.83e7
      7324/2.42e7 14648/4.83e7 14648/9.67e7 14648/1.93e8`,
  },
};

describe("the planner", () => {
  it.each(RECORDERS)("reproduces the table for $name", (recorder) => {
    const { seconds, cells } = TABLES[recorder.id];
    const plans = PLANNED_SIDES.flatMap((side) =>
      PLANNED_BITS.map((bits) => plan(recorder, { width: side, height: side }, bits, 1)),
    );
    const printed = cells.split(/\s+/).map((cell) => cell.split("/").map(Number));
    expect(printed).toHaveLength(plans.length);
    printed.forEach(([rate, frames], cell) => {
      // The report doubles 28.6 after cutting it to 28.
      const tolerance = rate === 56 ? 0.025 : 0.005;
      if (rate) expect(Math.abs(plans[cell].framesPerSecond / rate - 1)).toBeLessThan(tolerance);
      expect(Math.abs(plans[cell].framesStored / frames - 1)).toBeLessThan(0.005);
    });
    expect(plans[0].recordingSeconds / seconds).toBeCloseTo(1, 2);
  });

  it("gives the link time, and names what limits the rate", () => {
    const size = { width: 128, height: 128 };
    expect(plan(RECORDERS[1], size, 4, 9600)).toMatchObject({
      linkSecondsPerFrame: 65_536 / 9600,
      limitedBy: "recorder",
    });
    expect(plan(RECORDERS[0], size, 4, 9600).limitedBy).toBe("sensor");
    expect([0.0123, 6.83, 1300, 3e6].map(spokenDuration)).toEqual(["12.3 ms", "6.83 s", "21.7 min", "34.7 d"]);
  });
});
