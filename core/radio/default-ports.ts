export const DEFAULT_PORTS = { rigctld: 4532, flrig: 12345 };

/** A radio has been chosen, but not yet the serial port that it is on. */
export const lacksPort = ({ kind, path }: { kind: string; path: string }): boolean =>
  !path && kind !== "rigctld" && kind !== "flrig";
