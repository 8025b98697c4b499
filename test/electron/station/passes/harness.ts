import { expect } from "vitest";
import { Orbit } from "../../../../core/orbit/orbit.ts";
import { findPasses } from "../../../../core/orbit/passes.ts";
import { observerAt, STATION_LIKE, toOmm } from "../../../core/orbit/fixtures.ts";
import { openTestStation } from "../../../support/station.ts";

export const SITE = { latitudeDeg: -62.2, longitudeDeg: -58.9, minElevationDeg: 10 };
export const orbit = new Orbit(STATION_LIKE);
export const observer = observerAt(SITE.latitudeDeg, SITE.longitudeDeg);
const week = { fromMs: STATION_LIKE.epochMs, toMs: STATION_LIKE.epochMs + 4 * 86_400_000 };

/** A few minutes low in the north, so that a dummy rotor which turns in real time has little way to go. */
export const PASS = findPasses(orbit, observer, week, SITE.minElevationDeg).find(
  ({ aosAzimuthDeg, losAzimuthDeg, aosMs, losMs }) =>
    losMs - aosMs > 150_000 && [aosAzimuthDeg, losAzimuthDeg].every((deg) => deg > 280 || deg < 80),
);

/** A clock that moves only when told to. */
export function steppedClock(startMs) {
  let nowMs = startMs;
  const timers = new Set();
  return {
    now: () => nowMs,
    after(ms, action) {
      const timer = { atMs: nowMs + ms, action };
      timers.add(timer);
      return () => void timers.delete(timer);
    },
    /** Jumps, as a computer does that wakes from sleep: each timer that is due runs once. */
    advance(ms) {
      nowMs += ms;
      for (const timer of [...timers]) if (timer.atMs <= nowMs && timers.delete(timer)) timer.action();
    },
  };
}

/** A station that knows the pass, a while before it rises. */
export async function stationBeforePass({
  settings = {},
  clock = steppedClock(PASS.aosMs - 600_000),
  ...options
} = {}) {
  const station = await openTestStation({
    clock,
    settings: { receiving: { source: "sound-card" }, ...settings, passes: { ...SITE, ...settings.passes } },
    ...options,
  });
  await station.api.passes.importElements({ text: JSON.stringify(toOmm(STATION_LIKE)) });
  const live = station.states.passes;

  /** Ticks until the condition holds, a quarter of a second at a time. */
  const tickUntil = (condition) =>
    expect
      .poll(
        async () => {
          clock.advance(250);
          return Boolean(await condition());
        },
        { interval: 20 },
      )
      .toBe(true);

  return {
    ...station,
    clock,
    live,
    tickUntil,
    jumpTo: (timeMs) => clock.advance(timeMs - clock.now()),
    arm: (changes) =>
      station.api.passes.choosePass({ ...PASS, armed: true, channelId: "sstv-437550", priority: 5, ...changes }),
    async finishedReport() {
      await tickUntil(async () => (await station.api.passes.reports())[0]?.outcome === "done");
      return station.api.passes.report((await station.api.passes.reports())[0].id);
    },
  };
}
