/** Says in plain words how good a reception was, what hurt it, and what to do about that. */
import { clamp, decibels, mean, quantile, sum } from "../../../dsp/statistics.ts";
import type { Picture } from "../../../picture.ts";
import { syncOf } from "../../mode.ts";
import { snrDbByLine, tiltOf } from "../line-power.ts";
import { MIRROR_HZ } from "../mirror.ts";
import type { Impairment, ImpairmentKind, SignalReport } from "../reception.ts";
import { lineSecondsOf, receivedRowsOf } from "../track/track.ts";
import { clippedShare, crashRate, distortionShare, echoShare, findCarriers } from "./disturbances.ts";
import { isRagged } from "./raggedness.ts";
import type { Survey } from "./survey.ts";

/** Fading above this SNR does not show. */
const UNHARMED_DB = 25;
const WEAK_DB = 12;

const FAR_CLOCK_PPM = 5000;

type Check = (survey: Survey, picture: Picture) => Omit<Impairment, "kind"> | false;

/** Whether a line lies clear of lost audio and of other stations, which are no fade. */
function isUnexplained({ lines, splices, doublings, recording }: Survey, i: number): boolean {
  if (splices.length + doublings.length === 0) return true;
  const [from, to] = [0, lineSecondsOf(recording.track)].map((seconds) => lines[i].startSeconds + seconds);
  const gaps = splices.map(({ startSeconds, lostSeconds }) => ({
    startSeconds,
    endSeconds: startSeconds + lostSeconds,
  }));
  return ![...gaps, ...doublings].some(({ startSeconds, endSeconds }) => startSeconds < to && endSeconds > from - 0.02);
}

/** How far the SNR sinks below its peaks, in decibels. Weak signals are averaged longer, or noise would pass for fading. */
function fadeDepthDb(survey: Survey): number {
  const reach = Math.round(clamp(6 * 10 ** (-survey.measurements.snrDb / 10), 1, 24));
  const powers = survey.powers.filter((_, i) => isUnexplained(survey, i));
  const snrsDb = snrDbByLine(powers, reach).map((snrDb) => Math.min(snrDb, UNHARMED_DB));
  return quantile(snrsDb, 0.9) - quantile(snrsDb, 0.07);
}

const CHECKS: Record<ImpairmentKind, Check> = {
  "wrong-sideband": ({ recording: { track }, measurements: { offsetHz } }) => {
    if (!track.isMirrored) return false;
    const kHz = ((MIRROR_HZ - offsetHz) / 1000).toFixed(2);
    return {
      finding: "The radio is on the wrong sideband; the tones were turned the right way up.",
      remedy: `Change from LSB to USB and tune ${kHz} kHz down, or from USB to LSB and tune ${kHz} kHz up.`,
    };
  },
  ragged: (survey, picture) =>
    survey.measurements.snrDb >= WEAK_DB &&
    isRagged(picture, receivedRowsOf(survey.recording.track), survey.measurements.snrDb) && {
      finding: "The lines do not agree with each other, though the signal was strong.",
      remedy: "Decode it again in another mode. If none fits, the fault is in what was sent.",
    },
  doubling: (survey) => {
    const seconds = sum(survey.doublings.map(({ startSeconds, endSeconds }) => endSeconds - startSeconds));
    if (seconds === 0 && !survey.recording.track.doubledSeconds) return false;
    return {
      finding: `Another station transmitted over the picture${seconds > 0 ? ` for ${Math.ceil(seconds)} s` : ""}.`,
      remedy: "Nothing at your end is wrong. Ask for the picture again when the frequency is clear.",
    };
  },
  weak: ({ measurements: { snrDb } }) =>
    snrDb < WEAK_DB && {
      finding: `The signal was weak: ${snrDb.toFixed(0)} dB against the noise.`,
      remedy: "Ask for the picture again and stack the two, or for a slower mode such as Scottie DX.",
    },
  fading: (survey) => {
    const lost = survey.lines.filter(({ faded }, i) => faded && isUnexplained(survey, i)).length;
    // Through a small loudspeaker the picture's own brightness moves its level.
    const depthDb = tiltOf(survey.powers) > 1 ? 0 : fadeDepthDb(survey);
    if (lost < 2 && depthDb < 8) return false;
    return {
      finding: lost >= 2 ? `The signal faded away for ${lost} lines.` : `The signal faded by ${depthDb.toFixed(0)} dB.`,
      remedy: "Ask for the picture again: the fades will fall elsewhere, and stacking fills them.",
    };
  },
  multipath: (survey) =>
    // The equaliser also works on what a notch leaves of a harmonic.
    ((survey.wasDistorted ? undefined : survey.echoShare) ?? echoShare(survey)) > 0.03 && {
      finding: "The signal came by more than one path, which doubles edges; restoration undoes most of it.",
      remedy: "Try a higher band or a slower mode. If a microphone picks up the audio, use a cable instead.",
    },
  interference: (survey) => {
    const [carrier] = findCarriers(survey);
    if (!carrier) return false;
    return {
      finding: `A steady carrier sat at ${carrier.hz.toFixed(0)} Hz.`,
      remedy: "Restoration notches it out. Leave the rig's automatic notch off: it would remove the picture too.",
    };
  },
  static: (survey) => {
    const perSecond = crashRate(survey);
    if (perSecond < 0.5) return false;
    return {
      finding: `Static crashed about ${Math.round(perSecond * 60)} times a minute.`,
      remedy: "Restoration blanks it. Set the rig's AGC to fast, so that it recovers between crashes.",
    };
  },
  overdriven: (survey) => {
    const isClipped =
      distortionShare(survey) > 0.005 || (survey.measurements.snrDb < 35 && clippedShare(survey) > 0.02);
    if (!isClipped && !survey.wasDistorted) return false;
    return {
      finding: isClipped
        ? "The audio was clipped on its way in."
        : "The audio was distorted; its harmonic was taken out.",
      remedy:
        "Turn down the rig's audio output or the sound card's input gain. If other stations are clean, tell the sender.",
    };
  },
  "thin-audio": ({ powers }) =>
    tiltOf(powers) > 1 && {
      finding: `The low tones were ${decibels(tiltOf(powers)).toFixed(0)} dB weaker than the rest, as from a small loudspeaker.`,
      remedy:
        "Use a cable instead of a microphone, and set the rig's filter and tone controls flat from 1100 to 2400 Hz.",
    },
  mistuned: ({ measurements: { offsetHz }, recording: { track } }) =>
    !track.isMirrored &&
    Math.abs(offsetHz) > 50 && {
      finding: `The tones were ${Math.abs(offsetHz).toFixed(0)} Hz ${offsetHz > 0 ? "high" : "low"}; this was corrected.`,
      remedy: `Tune ${Math.abs(offsetHz).toFixed(0)} Hz ${offsetHz > 0 ? "up on USB, down" : "down on USB, up"} on LSB.`,
    },
  drifting: ({ recording: { track }, powers }) => {
    const driftHz = Math.max(...track.offsetHz) - Math.min(...track.offsetHz);
    // A room's echo of loud video pulls a faint sync.
    if (driftHz < (tiltOf(powers) > 1 ? 100 : 50)) return false;
    return {
      finding: `The tuning moved by ${driftHz.toFixed(0)} Hz during the picture; this was corrected.`,
      remedy: "For a satellite, switch on Doppler tuning. Otherwise let the rig warm up.",
    };
  },
  slanted: ({ measurements: { clockPpm } }) => {
    const ppm = Math.abs(clockPpm);
    if (ppm <= 100) return false;
    const amount = ppm > FAR_CLOCK_PPM ? `${(ppm / 1e4).toFixed(1)} %` : `${ppm} ppm`;
    return {
      finding: `The lines ran ${amount} ${clockPpm > 0 ? "slow" : "fast"}; the slant was corrected.`,
      remedy: "If every station shows the same figure it is your sound card's clock; otherwise tell the sender.",
    };
  },
  "lost-audio": ({ splices }) => {
    if (splices.length === 0) return false;
    const stalls = splices.filter(({ lostSeconds }) => lostSeconds < 0).length;
    const what = stalls === 0 ? "went missing" : stalls === splices.length ? "stalled" : "stalled or went missing";
    return {
      finding: `Audio ${what} ${splices.length === 1 ? "once" : `${splices.length} times`}; the lines were put back in step.`,
      remedy: "If it happens with every station, close other programs or move the sound card off a USB hub.",
    };
  },
  restarted: ({ recording: { track } }) =>
    track.wasRestarted === true && {
      finding: "The sender broke off and began another picture, whose header was not heard.",
      remedy: "Nothing needs changing: the other is kept as a picture of its own.",
    },
  "unchecked-id": ({ recording: { track } }) =>
    track.uncheckedId !== undefined && {
      finding: `The ID ${track.uncheckedId} is unchecked: it came with no checksum.`,
      remedy: "Compare it with the call in the picture before you log it.",
    },
};

const QUALITY = ["Barely a picture", "A poor picture", "A fair picture", "A good picture", "A clean picture"];
/** These cost the picture something even after correction. */
const LASTING: ImpairmentKind[] = ["multipath", "interference", "static", "overdriven"];
/** The best that a picture can be with each of these, however strong the rest of it. */
const MOST_VIDEO: Partial<Record<ImpairmentKind, number>> = { fading: 4, doubling: 4, ragged: 2 };

export function reportOn(survey: Survey, picture: Picture): SignalReport {
  const impairments = Object.entries(CHECKS).flatMap(([kind, check]) => {
    const found = check(survey, picture);
    return found ? [{ kind: kind as ImpairmentKind, ...found }] : [];
  });
  const { snrDb } = survey.measurements;
  const heardShare = mean(survey.lines.map(({ faded }) => (faded ? 0 : 1)));
  const grade = (value: number, top: number): number => clamp(Math.round(value), 1, top);
  const harm = 0.5 * impairments.filter(({ kind }) => LASTING.includes(kind)).length + 4 * (1 - heardShare);
  const readability = grade(Math.min(5, 3 + snrDb / 5) - 3 * (1 - heardShare), 5);
  const strength = grade(3.5 + snrDb / 4, 9);
  // With no syncs, some of many losses will have been missed.
  const isUnsure = !syncOf(survey.mode) && survey.splices.length > 2;
  const mostVideo = Math.min(isUnsure ? 3 : 5, ...impairments.map(({ kind }) => MOST_VIDEO[kind] ?? 5));
  const video = grade(Math.min(5, 2 + snrDb / 6) - harm, mostVideo);
  return {
    rsv: `${readability}${strength}${video}`,
    summary: `${QUALITY[video - 1]}.`,
    impairments,
  };
}
