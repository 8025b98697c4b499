import { type ChannelOutput, type ChannelSetup, LiveChannel } from "../../../core/signals/live-channel.ts";
import type { WeatherEvent } from "../../../core/weather/picture.ts";

/** The dongle's channel. Audio goes back with each answer; LRPT's pictures are told as they come. */
export function createWeatherResident(emit: (event: WeatherEvent) => void) {
  let channel: LiveChannel | undefined;
  return {
    open(setup: ChannelSetup): void {
      channel = new LiveChannel(setup, emit);
    },
    retune: (offsetHz: number): void => channel?.retune(offsetHz),
    push: (bytes: Uint8Array): ChannelOutput | undefined => channel?.push(bytes),
    close(_: null): void {
      channel?.end();
      channel = undefined;
    },
  };
}
