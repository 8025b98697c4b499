import { type Clock, pause } from "../../core/clock.ts";
import { InputError } from "../../core/input-error.ts";
import type { Ptt, Relay } from "./ptt.ts";

const RETRY_MS = 200;

/** One attempt. It throws unless the line is known, or has no way to deny, that it is off. */
export async function switchOff(line: Ptt): Promise<void> {
  const failure = await line.set(false).then(
    () => null,
    (error: Error) => error,
  );
  // Some radios refuse to unkey when they are not keyed, so the read-back has the last word.
  const keyed = await line.read();
  if (keyed) throw new InputError(`${line.name} reports that it is still transmitting.`, { cause: failure });
  if (failure && (keyed === null || !(failure instanceof InputError))) throw failure;
}

export interface Insistence {
  clock: Clock;
  /** Told of each failed attempt. Returning false gives up, and leaves the remaining relays as they are. */
  keepTrying(error: unknown): boolean;
}

async function insist(line: Ptt, { clock, keepTrying }: Insistence): Promise<boolean> {
  for (;;) {
    try {
      await switchOff(line);
      return true;
    } catch (error) {
      if (!keepTrying(error)) return false;
      await pause(clock, RETRY_MS);
    }
  }
}

/**
 * Releases PTT, then the relays from last to first, and says whether all are off. A relay waits for the step after
 * it, however long that takes: switching an antenna relay under power burns it and the preamplifier behind it.
 */
export async function release(ptt: Ptt | null, relays: Relay[], insistence: Insistence): Promise<boolean> {
  if (ptt && !(await insist(ptt, insistence))) return false;
  for (const { line, settleMs } of relays.toReversed()) {
    await pause(insistence.clock, settleMs);
    if (!(await insist(line, insistence))) return false;
  }
  return true;
}
