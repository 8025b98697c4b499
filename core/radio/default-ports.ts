export const DEFAULT_PORTS = { rigctld: 4532, flrig: 12345 };
