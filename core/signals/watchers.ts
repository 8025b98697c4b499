import { Meter } from "../dsp/meter.ts";
import type { MeterReading } from "../dsp/meter-reading.ts";
import { ChannelMonitor, type ChannelReport } from "../radio/channel-monitor.ts";
import type { Ears } from "./listener.ts";

const meter: Ears<MeterReading> = { audio: ({ facts, emit }) => new Meter(facts.sampleRateHz, emit) };

/** For the beacon and the repeater. It costs nothing while both are off. */
const channel: Ears<ChannelReport, { watch: boolean }> = {
  audio({ facts, emit }) {
    let monitor: ChannelMonitor | undefined;
    return {
      push: (samples) => monitor?.push(samples),
      obey({ watch }) {
        monitor = watch ? (monitor ?? new ChannelMonitor(facts.sampleRateHz, emit)) : undefined;
      },
    };
  },
};

/** Listeners that find no pictures. They hear the station's input alone, whoever holds the channel. */
export const WATCHERS = { channel, meter };
