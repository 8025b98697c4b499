/** A row of the signal table, and what a picture is at each step from a listener to the archive. */
import type { Network } from "../dsp/network.ts";
import type { Picture } from "../picture.ts";
import type { Recording, RowRange, SignalReport } from "../sstv/receive/reception.ts";
import type { Ears } from "./listener.ts";
import type { Satellite } from "./stream.ts";

export interface ModeRow {
  id: string;
  name: string;
  width: number;
  /** Null where a picture lasts as long as its signal. */
  height: number | null;
  seconds: number | null;
}

/** A picture whose signal has ended. It survives structured cloning. */
export interface FoundPicture<Raw = unknown> {
  modeId: string;
  /** Since its listener's first sample. */
  startSeconds: number;
  complete: boolean;
  /** Null where the signal has no such measure. */
  snrDb: number | null;
  offsetHz: number;
  clockPpm: number;
  callsign: string | null;
  /** It could not have been found at a wrong sample rate. */
  provesRate: boolean;
  /** What its signal finishes it from. */
  raw: Raw;
}

/** Every signal tells of a picture in this way. Its other events are its own, and may have a `notice` too. */
export interface Finished<Raw = unknown> {
  type: "finished";
  /** Counts a listener's pictures. */
  id: number;
  found: FoundPicture<Raw>;
  /** For the operator. It reads on from the file's name. */
  notice?: string;
}

export const isFinished = (event: object): event is Finished => "found" in event;

export interface Finishing {
  /** Leave out whatever takes long. */
  quick: boolean;
  /** Draw each channel too, of a picture that has several. */
  everyChannel?: boolean;
  /** False leaves the neural network out of a restoration. */
  neural?: boolean;
  /** Shares the network's work with other threads. */
  spread?(network: Network): Network;
  /** Called wherever much memory has just become garbage. */
  freeMemory?(): void;
}

export interface FinishedPicture<Fields = object> {
  picture: Picture;
  restored: boolean;
  channels?: { id: string; picture: Picture }[];
  /** More fields for the JSON line of `decode`. */
  fields: Fields;
}

/** When and where a picture was heard. */
export interface Occasion {
  timeMs: number;
  /** False for a recording that does not say when it was made. */
  timeKnown: boolean;
  fileName?: string;
  frequencyHz?: number;
  satellite?: Satellite;
}

/** What a signal adds to the archive's record of a picture. */
export interface Stored {
  details: {
    kind: "sstv" | "weather";
    modeName: string;
    timeMs?: number;
    frequencyHz?: number;
    satellite?: string;
    aspect?: number;
    rendering?: "quick";
    report?: SignalReport;
    lostRows?: RowRange[];
    extra?: Record<string, unknown>;
  };
  /** Kept beside it, where the finished picture does not show all that was received. */
  asReceived?: Picture;
}

export interface Signal<Raw = unknown, Fields = object, Event = Finished<Raw>, Command = never> {
  modes: ModeRow[];
  ears: Ears<Event, Command>;
  /**
   * For a file that is neither audio nor I/Q: what it holds, and how much of it to hear at a time.
   * It is `insisted` when nothing knows the file and the operator has named one of this signal's modes.
   */
  recognise?(file: { name: string; head: Uint8Array; insisted: boolean }): Recognised | undefined;
  finish(found: FoundPicture<Raw>, finishing: Finishing): Promise<FinishedPicture<Fields>>;
  /** Audio to keep. Such a picture is filed quick, and restored from the audio afterwards. */
  audioOf?(found: FoundPicture<Raw>): Recording;
  stored(found: FoundPicture<Raw>, finished: FinishedPicture<Fields>, occasion: Occasion): Promise<Stored>;
}

export interface Recognised {
  content: string;
  blockBytes?: number;
}
