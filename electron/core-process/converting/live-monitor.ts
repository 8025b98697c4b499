import { type IncomingRows, Monitor } from "../../../core/converter/monitor/monitor.ts";
import type { MonitorLines, MonitorMemory } from "../../../core/converter/monitor/screen.ts";
import type { MonitorSettings } from "../../../core/converter/monitor/settings.ts";
import type { Picture } from "../../../core/picture.ts";
import { modeById } from "../../../core/sstv/modes.ts";

export interface MonitorStep {
  /** Some rows of a picture, or all that there is of it. */
  incoming?: { key: string; modeId: string } & (IncomingRows | { picture: Picture });
  retrigger?: boolean;
}

interface MonitorOrder extends MonitorStep {
  settings: MonitorSettings;
  frozen: boolean;
  nowSeconds: number;
  /** What the monitor held before the core restarted. */
  held?: MonitorMemory;
}

/** The monitor that follows the receiver. Each order is answered with the lines that it changed. */
export function createLiveMonitor(): (order: MonitorOrder) => MonitorLines | undefined {
  let monitor: Monitor | undefined;
  let showing: string | undefined;
  return ({ settings, frozen, nowSeconds, held, incoming, retrigger }) => {
    const modeId = held?.modeId ?? incoming?.modeId;
    // A monitor that holds nothing yet takes its first rows even when frozen.
    const holdsPicture = monitor !== undefined || held !== undefined;
    if (modeId) monitor ??= new Monitor(settings, modeById(modeId));
    if (!monitor) return undefined;
    if (held) monitor.recall(held);
    monitor.configure(settings);
    monitor.frozen = frozen && holdsPicture;
    if (retrigger) monitor.retrigger();
    if (incoming) {
      if (showing !== `${incoming.key} ${incoming.modeId}`) monitor.start(modeById(incoming.modeId));
      showing = `${incoming.key} ${incoming.modeId}`;
      if ("picture" in incoming) monitor.catchUp(incoming.picture, nowSeconds);
      else monitor.write(incoming, nowSeconds);
    }
    return monitor.takeChanges(nowSeconds);
  };
}
