import type { RigMode } from "../radio/rig-mode.ts";
import type { Channel } from "../radio/satellite-list.ts";
import type { Elements } from "./elements/elements.ts";
import type { Pass, TimeSpan } from "./passes.ts";

export interface RigSetting {
  hz: number;
  mode: RigMode | null;
}

/** How the rigs were found before a pass. */
export interface RigSnapshot {
  downlink: RigSetting;
  uplink?: RigSetting;
  splitHz?: number | null;
  splitMode?: RigMode | null;
  toneSet: boolean;
}

export interface PassSample {
  timeMs: number;
  elevationDeg: number;
  signalDb: number | null;
}

/** What became of one pass. It is stored from the start, and holds all that is needed to carry on after a restart. */
export interface PassReport {
  id: string;
  satellite: string;
  channel: Channel;
  pass: Pass;
  elements: Elements;
  /** The operator started it and is at the station, so the uplink is tuned too. */
  attended: boolean;
  /** `filing` has ended in the sky, and its pictures and recording are being put away. */
  outcome: "running" | "filing" | "done";
  /** Set while the rig is still to be put back. */
  rigFound: RigSnapshot | null;
  /** When the receiver was on the satellite. The last one is open while it still is. */
  heard: { fromMs: number; toMs: number | null }[];
  notes: { timeMs: number; level: "info" | "warning"; text: string }[];
  samples: PassSample[];
  worstPointingDeg: number | null;
  recordingSeconds: number | null;
}

export function newReport(
  id: string,
  given: Pick<PassReport, "satellite" | "channel" | "pass" | "elements" | "attended">,
): PassReport {
  const { catalogNumber, aosMs, losMs, peakMs, maxElevationDeg, aosAzimuthDeg, losAzimuthDeg, cut } = given.pass;
  return {
    ...given,
    id,
    pass: { catalogNumber, aosMs, losMs, peakMs, maxElevationDeg, aosAzimuthDeg, losAzimuthDeg, cut },
    outcome: "running",
    rigFound: null,
    heard: [],
    notes: [],
    samples: [],
    worstPointingDeg: null,
    recordingSeconds: null,
  };
}

const MOST_NOTES = 40;

/** False if it has been said already, since a fault that lasts is found again at every tick. */
export function addNote(report: PassReport, note: PassReport["notes"][number]): boolean {
  if (report.notes.length >= MOST_NOTES || report.notes.some(({ text }) => text === note.text)) return false;
  report.notes.push(note);
  return true;
}

/** An LRPT picture is dated by the satellite's clock, and an SSTV picture by a count of samples; neither is exactly ours. */
const DATING_SLACK_MS = { lrpt: 150_000, sstv: 2000 };

/** The times that a picture from this pass can bear. */
export function pictureSpans({ heard, channel }: PassReport): TimeSpan[] {
  const slackMs = DATING_SLACK_MS[channel.signal];
  const lateMs = channel.signal === "lrpt" ? slackMs : 0;
  return heard.map(({ fromMs, toMs }) => ({
    fromMs: fromMs - slackMs,
    toMs: toMs === null ? Number.MAX_SAFE_INTEGER : toMs + lateMs,
  }));
}

/** A dongle on LRPT leaves the radio's own pictures alone, and the other way about. */
export const ownsPicture = (report: PassReport, { kind, timeMs }: { kind: string; timeMs: number }): boolean =>
  (kind === "weather") === (report.channel.signal === "lrpt") &&
  pictureSpans(report).some(({ fromMs, toMs }) => timeMs >= fromMs && timeMs <= toMs);
