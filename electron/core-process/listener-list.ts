import type { Listener, ListenerSetup } from "./listener.ts";
import { createChannelListener } from "./listeners/channel.ts";
import { createMeterListener } from "./listeners/meter.ts";
import { createSstvListener } from "./listeners/sstv.ts";
import { createWeatherListener } from "./listeners/weather.ts";

export const LISTENERS = {
  sstv: createSstvListener,
  weather: createWeatherListener,
  channel: createChannelListener,
  meter: createMeterListener,
};

type Listeners = typeof LISTENERS;
export type ListenerName = keyof Listeners;
export const LISTENER_NAMES = Object.keys(LISTENERS) as ListenerName[];

export type HeardBy<Name extends ListenerName> =
  Parameters<Listeners[Name]>[0] extends ListenerSetup<infer Event> ? Event : never;
export type CommandFor<Name extends ListenerName> =
  ReturnType<Listeners[Name]> extends Listener<infer Command> ? Command : never;
