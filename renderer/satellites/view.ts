import { useMemo } from "react";
import { create } from "zustand";
import { Observer } from "../../core/orbit/observer.ts";
import { Orbit } from "../../core/orbit/orbit.ts";
import type { Pass } from "../../core/orbit/passes.ts";
import { isSamePass } from "../../core/orbit/schedule.ts";
import type { ReportView } from "../../electron/station/passes/status.ts";
import { useLive, useSettings } from "../station/api.ts";

interface View {
  tab: "passes" | "satellites" | "reports";
  chosen: Pick<Pass, "catalogNumber" | "peakMs"> | null;
  /** By catalogue number: the channel last picked. */
  channels: Record<number, string>;
  /** How far through the chosen pass the operator is looking, from 0 to 1; null for its peak. */
  preview: number | null;
  sharedLocator: string;
  rehearsed: ReportView | null;
}

export const useView = create<View>(() => ({
  tab: "passes",
  chosen: null,
  channels: {},
  preview: null,
  sharedLocator: "",
  rehearsed: null,
}));

export const choosePass = ({ catalogNumber, peakMs }: Pass): void =>
  useView.setState({ chosen: { catalogNumber, peakMs }, preview: null });

/** The pass on show: the one rehearsed, the one chosen, the one tracked, or else the next. */
export function useShownPass() {
  const { passes, elements, place } = useLive("passes", "outlook");
  const [tracking, rehearsal] = [useLive("passes", "tracking"), useLive("passes", "rehearsal")];
  const [{ satellites }] = useSettings("passes");
  const chosen = useView((view) => view.chosen);
  const channels = useView((view) => view.channels);
  const pass =
    [rehearsal?.pass, chosen, tracking?.pass]
      .map((wanted) => wanted && passes.find((each) => isSamePass(each, wanted)))
      .find(Boolean) ??
    passes.find(({ cut }) => !cut) ??
    passes.at(0);
  const set = elements.find(({ catalogNumber }) => catalogNumber === pass?.catalogNumber);
  const satellite = satellites.find(({ catalogNumber }) => catalogNumber === pass?.catalogNumber);
  const orbit = useMemo(() => set && new Orbit(set), [set]);
  const observer = useMemo(() => place && new Observer(place), [place]);
  if (!pass || !satellite || !orbit || !observer) return null;
  const live = [rehearsal, tracking].find((each) => each && isSamePass(pass, each.pass)) ?? null;
  const channelId = live?.channelId ?? pass.booking?.channelId ?? channels[pass.catalogNumber];
  const channel = satellite.channels.find(({ id }) => id === channelId) ?? satellite.channels[0];
  return { pass, satellite, channel, orbit, observer, live, rehearsing: live !== null && live === rehearsal };
}

export type ShownPass = NonNullable<ReturnType<typeof useShownPass>>;

/** The moment that the plots show: the present for a pass under way, and a preview for one to come. */
export function useShownMoment({ pass, live }: ShownPass, nowMs: number) {
  const preview = useView((view) => view.preview);
  if (live) return { timeMs: live.timeMs, previewing: false };
  if (nowMs >= pass.aosMs) return { timeMs: nowMs, previewing: false };
  return {
    timeMs: preview === null ? pass.peakMs : pass.aosMs + preview * (pass.losMs - pass.aosMs),
    previewing: true,
  };
}
