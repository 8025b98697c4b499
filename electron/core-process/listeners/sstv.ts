import type { ReceiverEvent } from "../../../core/sstv/receive/reception.ts";
import type { Listener, ListenerSetup } from "../listener.ts";

export function createSstvListener(_setup: ListenerSetup<ReceiverEvent>): Listener {
  return { push() {}, flush() {}, resumeSeconds: () => Number.POSITIVE_INFINITY };
}
