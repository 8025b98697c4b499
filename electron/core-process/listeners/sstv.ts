import type { ReceiverEvent } from "../../../core/sstv/receive/reception.ts";
import type { Listener, ListenerSetup } from "../listener.ts";
import type { PackedReception } from "../packed-reception.ts";

export type SstvEvent =
  Exclude<ReceiverEvent, { type: "finished" }> | { type: "finished"; id: number; reception: PackedReception };

export type SstvCommand =
  { type: "force"; modeId: string | undefined } | { type: "start"; modeId: string } | { type: "stop" };

export function createSstvListener(_setup: ListenerSetup<SstvEvent>): Listener<SstvCommand> {
  return { push() {}, flush() {}, resumeSeconds: () => Number.POSITIVE_INFINITY };
}
