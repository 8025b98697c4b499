/** Which releases of Node the native modules work on. */
export type NodeVerdict = "works" | "untried" | "too old" | "slow serial ports";

/** The first row that a release has reached is its verdict. */
const FROM: [major: number, minor: number, NodeVerdict][] = [
  // serialport's answers wait for the next timer: https://github.com/serialport/node-serialport/issues/3148
  [26, 4, "slow serial ports"],
  [25, 0, "untried"],
  [24, 0, "works"],
  [23, 0, "too old"],
  // Before this there is no `module.registerHooks`, and before 22.14 better-sqlite3 crashes the process.
  [22, 15, "works"],
];

export function judgeNode(version: string): NodeVerdict {
  const [major, minor] = version.split(".").map(Number);
  const reached = FROM.find(
    ([fromMajor, fromMinor]) => major > fromMajor || (major === fromMajor && minor >= fromMinor),
  );
  return reached?.[2] ?? "too old";
}

export const NODE_REMEDY = "Install Afterglow again with install scripts allowed, or use Node 24.";
export const SLOW_SERIAL_PORTS = `On this Node a serial port answers so late that a radio cannot be tuned or keyed by CAT. ${NODE_REMEDY}`;
