/** What a mode is: data that the transmitter and the receiver both read. */

export type Channel = "red" | "green" | "blue" | "luma" | "cr" | "cb";

export type Segment =
  | { kind: "sync"; ms: number }
  | { kind: "tone"; ms: number; hz: number }
  /** One row of one channel. A channel scanned half as often as there are rows covers two rows a scan. */
  | { kind: "scan"; ms: number; channel: Channel }
  /** The last pixel, held. */
  | { kind: "hold"; ms: number };

export type Line = readonly Segment[];

export type Header =
  /** `code` is all the bits as sent, parity included. */
  | { kind: "vis"; bits: 8 | 16; code: number }
  | { kind: "narrow"; code: number }
  /** The VIS three times, then a countdown whose words start with three bits that name the mode. */
  | { kind: "avt"; code: number; modeBits: number }
  | { kind: "fax" }
  | { kind: "frame-sync" };

export interface Band {
  syncHz: number;
  blackHz: number;
  whiteHz: number;
}

export interface Mode {
  id: string;
  name: string;
  family: string;
  width: number;
  height: number;
  /** Width over height on screen; modes with half the lines have tall pixels. */
  aspect: number;
  /** `ycc` and `grey` use BT.601 studio range, `rgb` and `full-grey` the whole band. */
  colour: "rgb" | "ycc" | "grey" | "full-grey";
  band: Band;
  header: Header;
  /** A sync pulse between the header and the first line, for modes whose line sync is in mid-line. */
  leadSyncMs: number;
  /** The lines, all of one length, that repeat down the picture. */
  cycle: readonly Line[];
  lineCount: number;
}

function totalMs(segments: Line, end = segments.length): number {
  let ms = 0;
  for (let i = 0; i < end; i++) ms += segments[i].ms;
  return ms;
}

export const lineMs = (mode: Mode): number => totalMs(mode.cycle[0]);

/** The picture's air time, without its header. */
export const pictureSeconds = (mode: Mode): number => (mode.leadSyncMs + mode.lineCount * lineMs(mode)) / 1000;

/** Where the line sync sits in the line, if the mode has one. */
export function syncOf(mode: Mode): { startMs: number; ms: number } | undefined {
  const line = mode.cycle[0];
  const index = line.findIndex((segment) => segment.kind === "sync");
  return index < 0 ? undefined : { startMs: totalMs(line, index), ms: line[index].ms };
}

/** The 1977 formats: no header, a free line rate, frame after frame. */
export const isFreeRunning = (mode: Mode): boolean => mode.header.kind === "frame-sync";
