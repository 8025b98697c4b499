import { useMemo } from "react";
import { create } from "zustand";
import { useShallow } from "zustand/react/shallow";
import { Observer } from "../../core/orbit/observer.ts";
import { Orbit } from "../../core/orbit/orbit.ts";
import type { Pass } from "../../core/orbit/passes.ts";
import { isSamePass, type ScheduledPass } from "../../core/orbit/schedule.ts";
import { fits, hasAlarm, type PassFilter, WORTH_WORKING } from "../../core/orbit/worth.ts";
import type { StatesOf } from "../../electron/station/contract-list.ts";
import type { ReportView } from "../../electron/station/passes/status.ts";
import { useLive, useSettings } from "../station/api.ts";
import { useNow } from "../station/clock.ts";
import { useConnection } from "../station/connection.ts";

interface View {
  tab: "passes" | "satellites" | "reports";
  filter: PassFilter;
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
  filter: WORTH_WORKING,
  chosen: null,
  channels: {},
  preview: null,
  sharedLocator: "",
  rehearsed: null,
}));

export const choosePass = ({ catalogNumber, peakMs }: Pick<Pass, "catalogNumber" | "peakMs">): void =>
  useView.setState({ chosen: { catalogNumber, peakMs }, preview: null });

/** A few plain values from states that change several times a second: the component renders only when these do. */
export function usePassValues<Values>(pick: (states: StatesOf<"passes">) => Values): Values {
  return useConnection(useShallow(({ states }) => pick(states?.passes as StatesOf<"passes">)));
}

function useWorked(state: "tracking" | "rehearsal") {
  return usePassValues(
    ({ [state]: run }) =>
      run && { state, catalogNumber: run.pass.catalogNumber, peakMs: run.pass.peakMs, channelId: run.channelId },
  );
}

/** The passes that fit the filter, and any that is armed or has an alarm. */
export function useListedPasses(): ScheduledPass[] {
  const { passes } = useLive("passes", "outlook");
  const [{ satellites, alarms }] = useSettings("passes");
  const filter = useView((view) => view.filter);
  return useMemo(
    () => passes.filter((pass) => fits(pass, filter, satellites) || pass.booking || hasAlarm(pass, alarms)),
    [passes, filter, satellites, alarms],
  );
}

/** The pass on show: the one rehearsed, the one chosen, the one tracked, or else the next that is listed. */
export function useShownPass() {
  const { passes, elements, place } = useLive("passes", "outlook");
  const [tracking, rehearsal] = [useWorked("tracking"), useWorked("rehearsal")];
  const [{ satellites }] = useSettings("passes");
  const chosen = useView((view) => view.chosen);
  const channels = useView((view) => view.channels);
  const listed = useListedPasses();
  const pass =
    [rehearsal, chosen, tracking]
      .map((wanted) => wanted && passes.find((each) => isSamePass(each, wanted)))
      .find(Boolean) ??
    listed.find(({ cut }) => !cut) ??
    listed.at(0) ??
    passes.at(0);
  const set = elements.find(({ catalogNumber }) => catalogNumber === pass?.catalogNumber);
  const satellite = satellites.find(({ catalogNumber }) => catalogNumber === pass?.catalogNumber);
  const orbit = useMemo(() => set && new Orbit(set), [set]);
  const observer = useMemo(() => place && new Observer(place), [place]);
  if (!pass || !satellite || !orbit || !observer) return null;
  const live = [rehearsal, tracking].find((each) => each && isSamePass(pass, each));
  const channelId = live?.channelId ?? pass.booking?.channelId ?? channels[pass.catalogNumber];
  const channel = satellite.channels.find(({ id }) => id === channelId) ?? satellite.channels[0];
  return { pass, satellite, channel, orbit, observer, live: live?.state ?? null };
}

export type ShownPass = NonNullable<ReturnType<typeof useShownPass>>;

/** The present, to the second: the station's or the rehearsal's for a pass being worked. */
export function usePassTime({ live }: ShownPass): number {
  const nowMs = useNow();
  const workedMs = usePassValues((states) => live && states[live] && Math.round(states[live].timeMs / 1000) * 1000);
  return workedMs ?? nowMs;
}

/** The moment that the plots show: the present for a pass under way, and a preview for one to come. */
export function useShownMoment(shown: ShownPass) {
  const { aosMs, peakMs, losMs } = shown.pass;
  const preview = useView((view) => view.preview);
  const timeMs = usePassTime(shown);
  if (shown.live || timeMs >= aosMs) return { timeMs, previewing: false };
  return { timeMs: preview === null ? peakMs : aosMs + preview * (losMs - aosMs), previewing: true };
}
