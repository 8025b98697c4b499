/** Passes and contacts go by the station's clock, and a browser on another computer may disagree with it. */
import { useEffect, useState } from "react";
import { create } from "zustand";
import { MINUTE_MS } from "../../core/clock.ts";
import { api } from "./api.ts";
import { useConnection } from "./connection.ts";
import { reportFault } from "./faults.ts";

/** A smaller difference may be no more than the answer's time on the way. */
const LEAST_DIFFERENCE_MS = 250;

const useAheadMs = create(() => 0);

export const stationNow = (): number => Date.now() + useAheadMs.getState();

async function compareClocks(): Promise<void> {
  const askedMs = stationNow();
  const stationMs = await api.shell.time();
  const answeredMs = stationNow();
  if (stationMs > askedMs - LEAST_DIFFERENCE_MS && stationMs < answeredMs + LEAST_DIFFERENCE_MS) return;
  useAheadMs.setState((aheadMs) => aheadMs + stationMs - Math.round((askedMs + answeredMs) / 2));
}

export function followStationClock(): void {
  const compare = () => compareClocks().catch(reportFault);
  useConnection.subscribe(({ link }, before) => link === "open" && before.link !== "open" && compare());
  setInterval(compare, MINUTE_MS);
}

/** The time, refreshed on each whole `stepMs`, so that all who use it change in one frame. */
export function useNow(stepMs = 1000): number {
  const [nowMs, setNowMs] = useState(stationNow);
  useEffect(() => {
    const refresh = () => setNowMs(stationNow());
    const timer = setTimeout(refresh, stepMs - (nowMs % stepMs));
    const unsubscribe = useAheadMs.subscribe(refresh);
    return () => {
      clearTimeout(timer);
      unsubscribe();
    };
  }, [stepMs, nowMs]);
  return nowMs;
}
