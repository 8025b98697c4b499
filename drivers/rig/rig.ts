import type { RigMode } from "../../core/radio/rig-mode.ts";

/** The transmit side of a rig that is working split. */
export interface Split {
  hz: number;
  /** Left as it is when omitted. */
  mode?: RigMode;
}

/**
 * A transceiver under CAT control; frequencies are the dial's. Calls share one queue, with PTT ahead of the rest.
 * A rig connects when first used and again after a loss. Failures are `DeviceError`s.
 */
export interface Rig {
  /** For the operator: "rigctld at 127.0.0.1:4532". */
  readonly name: string;
  readFrequency(): Promise<number>;
  setFrequency(hz: number): Promise<void>;
  /** Null for a mode that has no name here, such as digital voice. */
  readMode(): Promise<RigMode | null>;
  setMode(mode: RigMode): Promise<void>;
  /** The transmit frequency, or null when not in split. */
  readSplit(): Promise<number | null>;
  setSplit(split: Split | null): Promise<void>;
  /** The CTCSS tone to send, or null for none. */
  setTone(hz: number | null): Promise<void>;
  /** Output power as a share of the rig's full power, 0 to 1. */
  readPower(): Promise<number>;
  setPower(share: number): Promise<void>;
  readPtt(): Promise<boolean>;
  /** For the transmitter alone: nothing else may key. */
  setPtt(keyed: boolean): Promise<void>;
  close(): Promise<void>;
}

/** A rig as it is lent to the rest of the station, which may neither key nor close it. */
export type TunableRig = Omit<Rig, "setPtt" | "close">;
