import { Meter } from "../../../core/dsp/meter.ts";
import type { MeterReading } from "../../../core/dsp/meter-reading.ts";
import type { Listener, ListenerSetup } from "../listener.ts";

export function createMeterListener({ sampleRateHz, fileName, emit }: ListenerSetup<MeterReading>): Listener {
  const meter = fileName === undefined ? new Meter(sampleRateHz, emit) : undefined;
  return { push: (samples) => meter?.push(samples), flush() {}, resumeSeconds: () => Number.POSITIVE_INFINITY };
}
