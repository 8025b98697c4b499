/** The station, typed by its contracts. */

import { useEffect, useEffectEvent } from "react";
import type { Patch } from "../../core/patch.ts";
import type {
  AllSettings,
  Api,
  EventsOf,
  FeatureName,
  SettingsOf,
  StatesOf,
} from "../../electron/station/contract-list.ts";
import { type Bindings, bindTo } from "./bindings.ts";
import { callStation, events, useConnection } from "./connection.ts";

const callsOf = (feature: string) =>
  new Proxy({}, { get: (_, name: string) => (input: unknown) => callStation(feature, name, input) });

/** `await api.logbook.add(contact)`. A rejection that nobody catches is shown as a toast. */
export const api = new Proxy({}, { get: (_, feature: string) => callsOf(feature) }) as Api;

export function onEvent<Name extends FeatureName, Key extends keyof EventsOf<Name> & string>(
  feature: Name,
  name: Key,
  handle: (payload: EventsOf<Name>[Key]) => void,
): () => void {
  return events.subscribe((event) => {
    if (event.feature === feature && event.name === name) handle(event.value as EventsOf<Name>[Key]);
  });
}

export function useEvent<Name extends FeatureName, Key extends keyof EventsOf<Name> & string>(
  feature: Name,
  name: Key,
  handle: (payload: EventsOf<Name>[Key]) => void,
): void {
  const latest = useEffectEvent(handle);
  useEffect(() => onEvent(feature, name, (payload) => latest(payload)), [feature, name]);
}

/** The latest value of one of a feature's states. */
export function useLive<Name extends FeatureName, Key extends keyof StatesOf<Name> & string>(
  feature: Name,
  name: Key,
): StatesOf<Name>[Key] {
  return useConnection(({ states }) => states?.[feature][name]) as StatesOf<Name>[Key];
}

/** `useLive` for code outside a component. */
export function liveValue<Name extends FeatureName, Key extends keyof StatesOf<Name> & string>(
  feature: Name,
  name: Key,
): StatesOf<Name>[Key] {
  return useConnection.getState().states?.[feature][name] as StatesOf<Name>[Key];
}

/** `useSettings` for code outside a component. */
export const currentSettings = (): AllSettings => liveValue("shell", "settings") as AllSettings;

/** The station applies a patch to what it has by then, so one that is still on its way is not undone. */
export const changeSettings = <Name extends FeatureName>(section: Name, changes: Patch<SettingsOf<Name>>) =>
  api.shell.changeSettings({ section, changes: changes as Record<string, unknown>, patch: true });

type Editable<Values> = [values: Values, change: (changes: Patch<Values>) => Promise<void>, bind: Bindings<Values>];

/** A section of the settings, or one group within it. */
export function useSettings<Name extends FeatureName>(section: Name): Editable<SettingsOf<Name>>;
export function useSettings<Name extends FeatureName, Group extends keyof SettingsOf<Name> & string>(
  section: Name,
  group: Group,
): Editable<SettingsOf<Name>[Group]>;
export function useSettings(section: FeatureName, group?: string): unknown {
  const whole: Record<string, unknown> = (useLive("shell", "settings") as AllSettings)[section];
  const values = (group ? whole[group] : whole) as object;
  const change = (changes: object) => changeSettings(section, group ? { [group]: changes } : changes);
  return [values, change, bindTo(values, change)];
}

/** False in a remote studio, unless the station allows remote transmit. */
export const useMayTransmit = (): boolean => useConnection(({ mayTransmit }) => mayTransmit);
