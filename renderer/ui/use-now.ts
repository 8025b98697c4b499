import { useEffect, useState } from "react";

/** The time, refreshed on each whole `stepMs`, so that all who use it change in one frame. */
export function useNow(stepMs = 1000): number {
  const [nowMs, setNowMs] = useState(Date.now);
  useEffect(() => {
    const timer = setTimeout(() => setNowMs(Date.now()), stepMs - (nowMs % stepMs));
    return () => clearTimeout(timer);
  }, [stepMs, nowMs]);
  return nowMs;
}
