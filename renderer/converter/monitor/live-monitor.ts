/** This window's monitor. Once made, it follows the receiver whether or not it is on screen. */

import { Monitor } from "../../../core/converter/monitor/monitor.ts";
import type { MonitorSettings } from "../../../core/converter/monitor/settings.ts";
import { modeById } from "../../../core/sstv/modes.ts";
import { api, currentSettings, liveValue, onEvent } from "../../station/api.ts";
import { useConnection } from "../../station/connection.ts";

export interface LiveMonitor {
  monitor: Monitor;
  /** Counts the writes, so that a still screen is not drawn again. */
  writes: number;
}

export const nowSeconds = (): number => performance.now() / 1000;

function follow(): LiveMonitor {
  const settings = () => currentSettings().converter.monitor;
  const live = { monitor: new Monitor(settings(), modeById("classic-128")), writes: 0 };
  const { monitor } = live;
  let showing: string | undefined;

  /** Starts the sweep if `key` is a new picture. False if it is not the one that is arriving. */
  function sweepFor(key: string): boolean {
    const arriving = liveValue("receiving", "live");
    if (arriving?.key !== key) return false;
    monitor.frozen = liveValue("converter", "frozen") && live.writes > 0;
    if (showing !== `${key} ${arriving.modeId}`) monitor.start(modeById(arriving.modeId));
    showing = `${key} ${arriving.modeId}`;
    live.writes++;
    return true;
  }

  onEvent("receiving", "rows", (rows) => sweepFor(rows.key) && monitor.write(rows, nowSeconds()));
  onEvent("converter", "retriggered", () => monitor.retrigger());

  let fetched: string | undefined;
  async function catchUp(): Promise<void> {
    const sofar = await api.receiving.livePixels();
    if (sofar && sweepFor(sofar.key)) monitor.catchUp(sofar.picture, nowSeconds());
  }
  // A picture from a recording is not painted row by row: it comes whole.
  useConnection.subscribe(() => {
    const latest = liveValue("receiving", "live");
    if (latest?.source !== "file" || latest.arriving || latest.key === fetched) return;
    fetched = latest.key;
    void catchUp();
  });
  void catchUp();
  return live;
}

let made: LiveMonitor | undefined;

export function liveMonitor(): LiveMonitor {
  made ??= follow();
  return made;
}

/** Shows a setting at once, as a knob turns. */
export function adjust(settings: MonitorSettings): void {
  const live = liveMonitor();
  live.monitor.configure(settings);
  if (live.writes > 0) live.writes++;
}
