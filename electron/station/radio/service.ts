import type { Part } from "../../../core/sstv/transmit/transmission.ts";
import type { TunableRig } from "../../../drivers/rig/rig.ts";
import type { Client } from "../api/switchboard.ts";
import type { Ending, RigStatus } from "./status.ts";

export interface SendOrder {
  /** A part may have a `live` camera. */
  parts: Part[];
  /** Shown beside ON AIR. The first picture's mode unless given. */
  label?: string;
  /** The station that it is for, kept with the sent picture. */
  to?: string;
}

/** The audio of one key-down has begun. */
export interface OnTheAir {
  /** When its first sample was handed to the running sound card. */
  audioStartedAtMs: number;
  /** From each picture's first line to its last, counted from that sample. */
  pictures: { modeId: string; startSeconds: number; endSeconds: number }[];
}

/** What other features may ask of this one. */
export interface RadioService {
  /** Resolves when it is over, and stops if `client` is lost. The call that leads here must be marked `transmits`. */
  send(order: SendOrder, client: Client): Promise<Ending>;
  stop(): void;
  isTransmitting(): boolean;
  onTransmit(listener: (over: OnTheAir) => void): () => void;
  /** In true frequencies; null without rig control. It is replaced when the settings change, so ask each time. */
  readonly rig: TunableRig | null;
  status(): RigStatus;
  /** Whether the operator has tuned or transmitted in the last five minutes. Commands given through `rig` do not count. */
  operatorIsUsingRig(): boolean;
}
