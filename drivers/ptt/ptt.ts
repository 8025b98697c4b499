/** Something that the transmitter switches: the radio's PTT, or a relay in a sequencer. */
export interface Ptt {
  /** For the operator: "RTS on COM3". */
  readonly name: string;
  set(keyed: boolean): Promise<void>;
  /** What the hardware reports, or null where it cannot be asked. */
  read(): Promise<boolean | null>;
  close(): Promise<void>;
}

/** A step that comes before PTT, and is undone after it. */
export interface Relay {
  line: Ptt;
  /** The wait between this step and the next, in both directions. */
  settleMs: number;
}
