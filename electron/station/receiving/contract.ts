import { z } from "zod";
import type { MeterReading } from "../../../core/dsp/meter-reading.ts";
import type { Picture } from "../../../core/picture.ts";
import type { ReceiverEvent } from "../../../core/sstv/receive/reception.ts";
import { pictureFilter } from "../../store/archive/picture-filter.ts";
import type { PictureDetails, StoredPicture } from "../../store/picture-details.ts";
import type { Download } from "../../store/transfers.ts";
import { type Contract, call, event, state } from "../api/contract.ts";
import { audioChoice, modeId, pictureId, uploadId } from "../api/schemas.ts";

const chosenSource = z.enum(["simulated", "sound-card", "off"]);

export interface InputStatus {
  source: z.output<typeof chosenSource> | "sdr";
  name: string;
  health: "off" | "opening" | "listening" | "failed";
  /** The cause and the remedy, while `health` is `failed`. */
  problem: string | null;
}

/** The picture on the Studio's screen: the one arriving, or else the last one. */
export interface LivePicture {
  key: string;
  modeId: string;
  source: "radio" | "file" | "simulated";
  sourceName: string;
  arriving: boolean;
  /** Set once it is in the archive. */
  pictureId: string | null;
}

export type LiveRows = Omit<Extract<ReceiverEvent, { type: "rows" }>, "type" | "id"> & { key: string };

/** The most receptions that one stack takes. */
export const MAX_STACKED = 8;

/** How many pictures met each end. */
export interface RestoreAgainReport {
  proposed: number;
  alreadyWaiting: number;
  /** Made by today's restoration. One that is named by its id is restored all the same. */
  upToDate: number;
  noAudio: number;
  stacked: number;
  /** The audio's disk budget was full. */
  noRoom: number;
  /** One sentence for each picture that failed. */
  failures: string[];
}

export interface DecisionReport {
  decided: number;
  failures: string[];
}

const which = z.union([z.array(pictureId), pictureFilter]);

const trimOrder = z.object({
  id: pictureId,
  trim: z.object({ slantPpm: z.number().min(-20_000).max(20_000), phaseMs: z.number().min(-1000).max(1000) }),
});

export const receivingContract = {
  calls: {
    /** What has arrived so far, for a studio that opens in mid-picture. */
    livePixels: call().returns<{ key: string; picture: Picture } | undefined>(),
    /** Listens for one mode alone; null listens for all. */
    forceMode: call(modeId.nullable()).returns(),
    startNow: call(modeId).returns(),
    stopNow: call().returns(),
    /** Resolves with the ids of the pictures found, or undefined if it was cancelled. */
    decodeRecording: call(uploadId).returns<string[] | undefined>(),
    previewTrim: call(trimOrder).returns<Picture>(),
    trim: call(trimOrder).returns(),
    /** Gives the picture's id, which is a new one if the mode differs; undefined if it was cancelled. */
    decodeAgain: call(z.object({ id: pictureId, modeId: modeId.nullable() })).returns<string | undefined>(),
    /** Proposes a new rendering of each. Undefined if it was cancelled; those made by then still wait. */
    restoreAgain: call(which).returns<RestoreAgainReport | undefined>(),
    /** The details that go with a picture's new rendering. */
    proposal: call(pictureId).returns<PictureDetails | undefined>(),
    decideOnProposals: call(z.object({ which, decision: z.enum(["accept", "discard"]) })).returns<
      DecisionReport | undefined
    >(),
    /** A restored or stacked picture, drawn again from its audio without the neural network. Nothing is stored. */
    withoutNetwork: call(pictureId).returns<Download>(),
    lookAlikes: call(pictureId).returns<StoredPicture[]>(),
    /** Gives the new picture's id; undefined if it was cancelled. */
    stack: call(z.array(pictureId).min(2).max(MAX_STACKED)).returns<string | undefined>(),
    audioBytesKept: call().returns<number>(),
  },
  events: {
    rows: event<LiveRows>(),
    meter: event<MeterReading>({ fleeting: true }),
  },
  states: {
    input: state<InputStatus>({ source: "off", name: "", health: "off", problem: null }),
    /** How often the sound input has lost samples, until ten minutes pass without a loss. */
    inputGaps: state(0),
    live: state<LivePicture | null>(null),
    /** The pictures being restored just now. */
    restoring: state<string[]>([]),
    forcedModeId: state<string | null>(null),
  },
  settings: z.object({
    source: chosenSource.default("simulated"),
    input: audioChoice.default({ deviceName: null, channel: "left" }),
    /** Whether restoration uses the neural network. */
    neural: z.boolean().default(true),
    audioBudgetMb: z.number().min(0).max(10_000_000).default(2000),
  }),
} satisfies Contract;
