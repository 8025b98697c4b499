import type { RigConfig } from "../../core/radio/rig-config.ts";
import type { RigMode } from "../../core/radio/rig-mode.ts";

/** The transmit side of a rig that is working split. */
export interface Split {
  hz: number;
  /** Left as it is when omitted. */
  mode?: RigMode;
}

export type AudioChoice = Pick<RigConfig, "dataPtt" | "micPtt">;

export interface RigIdentity {
  /** Its row in the table of models, if it has one. */
  modelId: string | null;
  /** `known`: driven by its row. `common`: by the commands that its whole family shares. `server`: by Hamlib or flrig. */
  support: "known" | "common" | "server";
  /** For the operator. */
  sentence: string;
  /** Keyed by CAT, it takes its audio from the data input even in a voice mode. */
  keysDataInput: boolean;
}

/** What the meters show while it transmits; they are rough. Null where the rig does not give one. */
export interface Meters {
  /** Of full power. */
  powerShare: number | null;
  /** 1 is the top of the ALC zone. */
  alcShare: number | null;
}

/**
 * A transceiver under CAT control; frequencies are the dial's. Calls share one queue, with PTT ahead of the rest.
 * A rig connects when first used and again after a loss. Failures are `DeviceError`s.
 */
export interface Rig {
  /** For the operator: "rigctld at 127.0.0.1:4532". */
  readonly name: string;
  identify(): Promise<RigIdentity>;
  readFrequency(): Promise<number>;
  setFrequency(hz: number): Promise<void>;
  /** Null for a mode that has no name here, such as digital voice. */
  readMode(): Promise<RigMode | null>;
  setMode(mode: RigMode): Promise<void>;
  /** The transmit frequency, or null when in neither split nor satellite mode. */
  readSplit(): Promise<number | null>;
  /** The transmit side's mode while in split. Absent, or null, where it cannot be read without swapping VFOs. */
  readSplitMode?(): Promise<RigMode | null>;
  /** A rig that has a satellite mode enters it for a split across bands, and leaves it otherwise. */
  setSplit(split: Split | null): Promise<void>;
  /** The CTCSS tone to send, or null for none. */
  setTone(hz: number | null): Promise<void>;
  /** Output power as a share of the rig's full power, 0 to 1. */
  readPower(): Promise<number>;
  setPower(share: number): Promise<void>;
  readMeters(): Promise<Meters>;
  readPtt(): Promise<boolean>;
  /** For the transmitter alone: nothing else may key. */
  setPtt(keyed: boolean): Promise<void>;
  close(): Promise<void>;
}

/** A rig as it is lent to the rest of the station, which may neither key nor close it. */
export type TunableRig = Omit<Rig, "setPtt" | "close" | "identify" | "readMeters">;
