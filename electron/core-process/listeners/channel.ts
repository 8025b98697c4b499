import type { Listener, ListenerSetup } from "../listener.ts";

export function createChannelListener(_setup: ListenerSetup<never>): Listener {
  return { push() {}, flush() {}, resumeSeconds: () => Number.POSITIVE_INFINITY };
}
