/** Takes W9NTP colour from the audio kept with a classic frame, using the line timing that the receiver found. */
import { filtered, lowPassTaps } from "../../dsp/fir.ts";
import { clamp, median } from "../../dsp/statistics.ts";
import type { Picture } from "../../picture.ts";
import { modeById } from "../../sstv/modes.ts";
import { RECORDING_RATE_HZ, type Recording } from "../../sstv/receive/reception.ts";
import { renderQuick } from "../../sstv/receive/render-quick.ts";
import { FRAME_SYNC_MS } from "../../sstv/signalling.ts";
import {
  CHROMA_LEVEL,
  hann,
  lineLayout,
  REFERENCE_LEVEL,
  type Reference,
  SUBCARRIER_HZ,
} from "../../sstv/subcarrier.ts";
import { saturating } from "../frame.ts";

/** This window has a null 700 Hz from its centre, where the line sync is. */
const WINDOW_MS = 40 / 7;
/** The spread of an edge after both ends' smoothing. */
const EDGE_MS = 1.37;
/** The reference is averaged over this many lines either side. */
const REFERENCE_LINES = 10;
/** And its drift over this many. */
const DRIFT_LINES = 32;
/** How steady the reference must be from line to line, where 1 is perfect and noise gives about 0.1. */
const LEAST_COHERENCE = 0.5;
/** A reference fainter than this, against the whole signal, is leakage and not a subcarrier. */
const FAINTEST_REFERENCE = 0.025;
const CHROMA_STEP_MS = 1;
/** Between the subcarrier's upper sideband and the lower ones of the sync. */
const CROSSOVER = { hz: 850, widthHz: 300 };

type Phasor = readonly [re: number, im: number];
const size = ([re, im]: Phasor): number => Math.hypot(re, im);
const timesConjugate = (a: Phasor, b: Phasor): Phasor => [a[0] * b[0] + a[1] * b[1], a[1] * b[0] - a[0] * b[1]];
const total = (phasors: Phasor[]): Phasor => phasors.reduce((a, b) => [a[0] + b[0], a[1] + b[1]], [0, 0]);
const turned = (phasor: Phasor, radians: number): Phasor =>
  timesConjugate(phasor, [Math.cos(radians), -Math.sin(radians)]);

/** The amplitude and phase at `seconds` of a tone near `hz`, against a tone of `hz` that started with the recording. */
function phasorAt(samples: Float32Array, hz: number, seconds: number): Phasor {
  const span = (WINDOW_MS * RECORDING_RATE_HZ) / 1000;
  const centre = seconds * RECORDING_RATE_HZ;
  let [re, im] = [0, 0];
  for (let index = Math.ceil(centre - span / 2); index <= centre + span / 2; index++) {
    const weighted = (samples[index] ?? 0) * hann((index - centre) / span);
    const angle = (2 * Math.PI * hz * index) / RECORDING_RATE_HZ;
    re += weighted * Math.cos(angle);
    im -= weighted * Math.sin(angle);
  }
  return [(4 * re) / span, (4 * im) / span];
}

/** Finds the subcarrier's exact frequency and each line's reference. Undefined if there is no steady one. */
function lockToReference({ samples, track }: Recording, syncMs: number) {
  const gates = track.lineStartSeconds.map((start) => start + syncMs / 2000);
  if (gates.length < REFERENCE_LINES) return undefined;
  const lineSeconds = (gates[gates.length - 1] - gates[0]) / (gates.length - 1);
  const tunedHz = SUBCARRIER_HZ / track.clockRatio + median(track.offsetHz);
  const rough = gates.map((seconds) => phasorAt(samples, tunedHz, seconds));
  const steps = rough.slice(1).map((phasor, line) => timesConjugate(phasor, rough[line]));
  const [re, im] = total(steps);
  const power = samples.reduce((sum, sample) => sum + sample * sample, 0) / samples.length;
  const steady = Math.hypot(re, im) > LEAST_COHERENCE * steps.reduce((sum, step) => sum + size(step), 0);
  if (!steady || Math.hypot(re, im) / steps.length < 2 * power * FAINTEST_REFERENCE ** 2) return undefined;

  const hz = tunedHz + Math.atan2(im, re) / (2 * Math.PI * lineSeconds);
  const exact = gates.map((seconds) => phasorAt(samples, hz, seconds));
  const turns = exact.slice(1).map((phasor, line) => timesConjugate(phasor, exact[line]));
  const references = exact.map((_, line) => {
    const first = Math.max(0, line - REFERENCE_LINES);
    const near = exact.slice(first, line + REFERENCE_LINES + 2);
    // What drift is left shows as a steady turn from line to line, and is taken out before averaging.
    const [turnRe, turnIm] = total(turns.slice(Math.max(0, line - DRIFT_LINES), line + DRIFT_LINES));
    const turn = Math.atan2(turnIm, turnRe);
    const sum = total(near.map((phasor, index) => turned(phasor, turn * (line + 0.5 - first - index))));
    return [sum[0] / near.length, sum[1] / near.length] as const;
  });
  return { hz, references, lineSeconds };
}

/** Y, read again without the subcarrier, which would otherwise beat with it and pattern the picture. */
function lumaOf({ samples, track }: Recording): Picture {
  const below = filtered(samples, lowPassTaps(CROSSOVER.hz / RECORDING_RATE_HZ, CROSSOVER.widthHz / RECORDING_RATE_HZ));
  return renderQuick({ samples: samples.map((sample, at) => sample - below[at]), track }).picture;
}

/** The frame in colour; undefined if no subcarrier was sent. */
export function colourFrom(recording: Recording): { picture: Picture; reference: Reference } | undefined {
  const mode = modeById(recording.track.modeId);
  const { syncMs, periodMs: nominalMs, chromaStartMs, chromaEndMs: nominalEndMs } = lineLayout(mode);
  const lock = lockToReference(recording, syncMs);
  if (!lock) return undefined;
  const { samples, track } = recording;
  const periodMs = lock.lineSeconds * 1000;
  const chromaEndMs = nominalEndMs + periodMs - nominalMs;
  if (chromaEndMs <= chromaStartMs || periodMs > 2 * nominalMs) return undefined;

  // Only a continuous reference sounds through the frame sync. After a late start there is no telling.
  const inFrameSync = size(phasorAt(samples, lock.hz, track.lineStartSeconds[0] - FRAME_SYNC_MS / 2000));
  const reference = track.firstLine === 0 && inFrameSync < size(lock.references[0]) / 2 ? "burst" : "continuous";

  const picture = lumaOf(recording);
  const { width, height } = picture;
  const out = saturating(picture.rgb);
  const steps = Math.ceil((chromaEndMs - chromaStartMs) / CHROMA_STEP_MS);
  track.lineStartSeconds.slice(0, height - track.firstLine).forEach((start, line) => {
    const known = lock.references[line];
    const chroma = Array.from({ length: steps + 1 }, (_, step): Phasor => {
      const ms = chromaStartMs + ((chromaEndMs - chromaStartMs) * step) / steps;
      const [re, im] = timesConjugate(phasorAt(samples, lock.hz, start + ms / 1000), known);
      const open = 1 / (1 + Math.exp((-1.702 * Math.min(ms - chromaStartMs, chromaEndMs - ms)) / EDGE_MS));
      const [power, gain] = [size(known) ** 2, REFERENCE_LEVEL / CHROMA_LEVEL / open];
      return [(re / power - (reference === "burst" ? 1 - open : 1)) * gain, (-im / power) * gain];
    });
    for (let x = 0, at = (track.firstLine + line) * width * 3; x < width; x++, at += 3) {
      const ms = syncMs + ((x + 0.5) * (periodMs - syncMs)) / width;
      const position = clamp(((ms - chromaStartMs) / (chromaEndMs - chromaStartMs)) * steps, 0, steps - 0.001);
      const [before, share] = [Math.floor(position), position % 1];
      const [i, q] = [0, 1].map(
        (axis) => 255 * (chroma[before][axis] * (1 - share) + chroma[before + 1][axis] * share),
      );
      out[at] += 0.9469 * i + 0.6236 * q;
      out[at + 1] += -0.2748 * i - 0.6357 * q;
      out[at + 2] += -1.1085 * i + 1.709 * q;
    }
  });
  return { picture, reference };
}
