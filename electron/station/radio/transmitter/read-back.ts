import { type Clock, pause } from "../../../../core/clock.ts";
import { InputError } from "../../../../core/input-error.ts";
import { DeviceError } from "../../../../drivers/link/device-error.ts";
import type { Ptt, Relay } from "../../../../drivers/ptt/ptt.ts";
import type { Abort } from "./abort.ts";

const CONFIRM = { tries: 12, everyMs: 100 };
const WATCH_MS = 300;
/** RF on the cable spoils an answer now and then; one bad answer should not cost the picture. */
const DOUBTS_ALLOWED = 2;

/** A radio can accept the command and stay in receive: out of band, or with transmit inhibited. */
export async function confirmKeyed(ptt: Ptt, clock: Clock, abort: Abort): Promise<void> {
  for (let tries = 0; tries < CONFIRM.tries; tries++) {
    if ((await abort.race(() => ptt.read())) !== false) return;
    await abort.race(() => pause(clock, CONFIRM.everyMs));
  }
  throw new InputError("The radio took the PTT command but did not transmit. Check that it may transmit here.");
}

/** Ends the transmission when the radio drops out of transmit, a relay's port vanishes, or we could no longer unkey. */
export async function watchKeyed(ptt: Ptt, relays: Relay[], clock: Clock, abort: Abort): Promise<void> {
  for (let doubts = 0; ; ) {
    await pause(clock, WATCH_MS);
    if (abort.raised) return;
    try {
      if ((await ptt.read()) === false)
        throw new InputError("The radio left transmit by itself. Check its time-out timer.");
      for (const { line } of relays) await line.read();
      doubts = 0;
    } catch (error) {
      const lost = error instanceof DeviceError && error.fault === "unreachable";
      if (lost || !(error instanceof InputError) || ++doubts > DOUBTS_ALLOWED) abort.raise(error as Error);
    }
  }
}
