/** What goes on the air between key and unkey, as plain data that survives structured cloning. */

import { InputError } from "../../input-error.ts";
import type { Picture } from "../../picture.ts";
import { isFreeRunning, type Mode, pictureSeconds } from "../mode.ts";
import { atLineRate, modeById } from "../modes.ts";
import { durationMs, fskIdTones, headerTones, type Tone } from "../signalling.ts";
import type { Reference } from "../subcarrier.ts";
import { type Morse, morseTones, plainCallsign } from "./morse.ts";
import { pictureTones } from "./picture-tones.ts";

export interface PicturePart {
  kind: "picture";
  modeId: string;
  /** Of the mode's size. */
  picture: Picture;
  /** For the classic modes; 15 unless given. */
  linesPerSecond?: number;
  /** Stops after this many lines, for a part frame. */
  lineCount?: number;
  /** A camera's newest picture, asked for before each line. A function does not survive cloning. */
  live?: () => Picture;
  /** For the classic modes: adds W9NTP colour, with this kind of reference. */
  subcarrier?: Reference;
}

export type Part =
  | PicturePart
  | { kind: "pause"; seconds: number }
  | { kind: "tone"; hz: number; seconds: number }
  | ({ kind: "morse" } & Morse);

export interface Transmission {
  parts: Part[];
  /** Tones that open a VOX, at the start and after each pause. */
  voxLeadIn?: boolean;
  /** The callsign to send after each picture. */
  fskId?: string;
  /** Sent once, at the very end. */
  morseId?: Morse;
}

/** When one picture's lines are on the air, in seconds from the start of the transmission. */
export interface PictureSpan {
  partIndex: number;
  startSeconds: number;
  endSeconds: number;
}

export const TUNE_HZ = 1750;
const VOX_LEAD_IN: Tone[] = [1900, 1500, 1900, 1500, 2300, 1500, 2300, 1500].map((hz) => ({ hz, ms: 100 }));
const NARROW_VOX_LEAD_IN: Tone[] = [1900, 2300, 1900, 2300].map((hz) => ({ hz, ms: 200 }));
const GAP_BEFORE_MORSE: Tone = { hz: 0, ms: 500 };
const LONGEST_FSK_ID = 16;

export function modeOf({ modeId, linesPerSecond }: PicturePart): Mode {
  const mode = modeById(modeId);
  return linesPerSecond && isFreeRunning(mode) ? atLineRate(mode, linesPerSecond) : mode;
}

function stationId(mode: Mode, callsign: string): Tone[] {
  const call = plainCallsign(callsign);
  if (call.length > LONGEST_FSK_ID) {
    throw new InputError(`"${callsign}" is too long for an FSK ID. Use ${LONGEST_FSK_ID} characters at most.`);
  }
  return call ? fskIdTones(mode, call) : [];
}

/** A picture stays a description until it is sent, so that timing a transmission costs nothing. */
type Step = Tone[] | { partIndex: number; mode: Mode; part: PicturePart };

function stepsOf({ parts, voxLeadIn, fskId = "", morseId }: Transmission): Step[] {
  const steps = parts.flatMap((part, partIndex): Step[] => {
    if (part.kind === "morse") return [morseTones(part)];
    if (part.kind !== "picture") return [[{ hz: part.kind === "tone" ? part.hz : 0, ms: part.seconds * 1000 }]];
    const mode = modeOf(part);
    const leadIn = mode.header.kind === "narrow" ? NARROW_VOX_LEAD_IN : VOX_LEAD_IN;
    const opens = voxLeadIn && parts[partIndex - 1]?.kind !== "picture";
    // Classic frames follow one another without a break, so their ID waits for the last of a run.
    const next = parts[partIndex + 1];
    const runsOn = isFreeRunning(mode) && next?.kind === "picture" && next.modeId === part.modeId;
    return [opens ? leadIn : [], { partIndex, mode, part }, runsOn ? [] : stationId(mode, fskId)];
  });
  return morseId?.text.trim() ? [...steps, [GAP_BEFORE_MORSE, ...morseTones(morseId)]] : steps;
}

/** The air time and each picture's place in it. Throws `InputError` for an ID that cannot be sent. */
export function timelineOf(transmission: Transmission): { seconds: number; pictures: PictureSpan[] } {
  const pictures: PictureSpan[] = [];
  let seconds = 0;
  for (const step of stepsOf(transmission)) {
    seconds += durationMs(Array.isArray(step) ? step : headerTones(step.mode)) / 1000;
    if (Array.isArray(step)) continue;
    const startSeconds = seconds;
    seconds += pictureSeconds({
      ...step.mode,
      lineCount: Math.min(step.mode.lineCount, step.part.lineCount ?? Infinity),
    });
    pictures.push({ partIndex: step.partIndex, startSeconds, endSeconds: seconds });
  }
  return { seconds, pictures };
}

/** Every tone in order. Silence is 0 Hz. */
export function* transmissionTones(transmission: Transmission): Generator<Tone> {
  for (const step of stepsOf(transmission))
    yield* Array.isArray(step) ? step : pictureTones(step.mode, step.part.picture, step.part);
}
