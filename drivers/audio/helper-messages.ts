import type { AudioChoice, AudioDevice } from "./audio.ts";

export type Direction = "input" | "output";

export type ToHelper =
  | { type: "list" }
  | { type: "open"; direction: Direction; choice: AudioChoice }
  | { type: "play"; samples: Float32Array };

export type FromHelper =
  | { type: "devices"; devices: AudioDevice[] }
  | { type: "opened"; sampleRateHz: number }
  | { type: "heard"; samples: Float32Array }
  /** Sent with every block, silence too, so it doubles as a heartbeat. Counts are of samples given by `play`. */
  | { type: "progress"; taken: number; played: number }
  | { type: "error"; message: string };
