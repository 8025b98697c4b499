import type { AudioOutput } from "../../../../drivers/audio/audio.ts";
import type { Relay } from "../../../../drivers/ptt/ptt.ts";
import type { Abort } from "./abort.ts";

/** `stuck`: the release has not been confirmed, and is being tried again and again. */
export type Phase = "idle" | "preparing" | "keying" | "sending" | "releasing" | "stuck";

export type Outcome = { end: "sent" | "stopped" } | { end: "failed"; error: Error };

export interface Sound {
  /** Its length, at most. */
  seconds: number;
  open(): Promise<AudioOutput>;
  /** Makes the first samples, before keying. The function it gives plays, and resolves when the last has been heard. */
  cue(output: AudioOutput, abort: Abort): Promise<() => Promise<void>>;
}

/** One key-down. */
export interface Over {
  /** Last checks, with nothing keyed yet. Gives the relays to close before PTT. */
  prepare(abort: Abort): Promise<Relay[]>;
  leadMs: number;
  /** Null keys in silence, to test PTT. */
  sound: Sound | null;
  tailMs: number;
}
