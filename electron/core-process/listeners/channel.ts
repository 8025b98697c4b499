import { ChannelMonitor, type ChannelReport } from "../../../core/radio/channel-monitor.ts";
import type { Listener, ListenerSetup } from "../listener.ts";

/** Watches the live channel for the beacon and the repeater, and costs nothing while both are off. */
export function createChannelListener({
  sampleRateHz,
  fileName,
  emit,
}: ListenerSetup<ChannelReport>): Listener<{ watch: boolean }> {
  let monitor: ChannelMonitor | undefined;
  return {
    push: (samples) => monitor?.push(samples),
    flush() {},
    obey({ watch }) {
      monitor = watch && !fileName ? (monitor ?? new ChannelMonitor(sampleRateHz, emit)) : undefined;
    },
    // Old audio says nothing of the channel now.
    resumeSeconds: () => Number.POSITIVE_INFINITY,
  };
}
