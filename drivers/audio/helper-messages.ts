import type { AudioChoice, AudioSurvey, Direction } from "./audio.ts";

export type ToHelper =
  | { type: "survey" }
  | { type: "open"; direction: Direction; choice: AudioChoice }
  /** `continues` says that silence between these samples and the last would be a break in the signal. */
  | { type: "play"; samples: Float32Array; continues: boolean };

export type FromHelper =
  | { type: "surveyed"; survey: AudioSurvey }
  | { type: "opened"; name: string; sampleRateHz: number }
  | { type: "heard"; samples: Float32Array }
  /** Sent with every block, silence too, so it doubles as a heartbeat. Counts are of samples given by `play`. */
  | { type: "progress"; taken: number; played: number }
  | { type: "lost" }
  | { type: "error"; message: string };
