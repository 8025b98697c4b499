import { AnalogueReceiver, type FormatChoice } from "../../../core/weather/analogue/receiver.ts";
import type { WeatherEvent } from "../../../core/weather/picture.ts";
import type { Listener, ListenerSetup } from "../listener.ts";

export type WeatherCommand = { type: "start"; choice: FormatChoice } | { type: "stop" };

export function createWeatherListener({ sampleRateHz, emit }: ListenerSetup<WeatherEvent>): Listener<WeatherCommand> {
  const receiver = new AnalogueReceiver(sampleRateHz, emit);
  return {
    push: (samples) => receiver.push(samples),
    flush: () => receiver.end(),
    obey: (command) => (command.type === "start" ? receiver.start(command.choice) : receiver.stop()),
    resumeSeconds: () => receiver.resumeSeconds,
  };
}
