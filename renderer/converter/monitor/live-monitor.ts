/** This window's copy of the monitor's memory, which is kept up while the monitor is on screen. */
import { useEffect } from "react";
import { create } from "zustand";
import { blankMemory, type MonitorMemory, withLines } from "../../../core/converter/monitor/screen.ts";
import type { MonitorSettings } from "../../../core/converter/monitor/settings.ts";
import { modeById } from "../../../core/sstv/modes.ts";
import { api, onEvent } from "../../station/api.ts";
import { useConnection } from "../../station/connection.ts";
import { reportFault } from "../../station/faults.ts";

export const BLANK = blankMemory(modeById("classic-128"));

/** `turning` is the settings while a knob turns, before they are stored. */
export const useMonitor = create<{ memory?: MonitorMemory; turning?: MonitorSettings }>(() => ({}));

export const nowSeconds = (): number => performance.now() / 1000;

export function useMonitorLines(): void {
  const connected = useConnection(({ link }) => link === "open");
  useEffect(() => {
    if (!connected) return;
    let memory: MonitorMemory | undefined;
    const stop = onEvent("converter", "monitorLines", (lines) => {
      memory = withLines(memory, lines, nowSeconds());
      if (memory) useMonitor.setState({ memory });
    });
    api.converter.showMonitor(true).catch(reportFault);
    return () => {
      stop();
      api.converter.showMonitor(false).catch(reportFault);
    };
  }, [connected]);
}
