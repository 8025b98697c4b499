import { AnalyticFilter } from "../../../dsp/analytic.ts";
import { rotated } from "../../../dsp/complex.ts";
import { filtered, gaussianTaps } from "../../../dsp/fir.ts";
import { clamp, decibels, mean, median } from "../../../dsp/statistics.ts";
import type { Planes } from "../../planes.ts";
import { demodulateLine } from "../demodulate/quick-line.ts";
import { HEARD_RATE_HZ } from "../heard.ts";
import { SNR_BAND_HZ, snrDbByLine, tiltOf } from "../line-power.ts";
import { RECORDING_RATE_HZ } from "../reception.ts";
import { findCarriers } from "../report/disturbances.ts";
import type { Survey } from "../report/survey.ts";
import { carrierShare, narrowed, phaseLead } from "./carrier.ts";
import { CELL_SHIFT, type Conditions, cellsIn, measureConditions, SLOT_SHIFT, slotsIn } from "./conditions.ts";
import type { EchoPath } from "./echo-path.ts";
import { Equaliser } from "./equaliser.ts";
import { firstEstimate, withoutStreaks } from "./first-estimate.ts";
import { measureNoiseColour, type NoiseColour } from "./noise-colour.ts";
import { withoutCarrier } from "./notch.ts";
import { Timeline } from "./timeline.ts";

/** A wide filter would follow noise and call it signal, so the first look is through a narrow one. */
const FIRST_LOOK_HZ = 250;
/** The carrier's bandwidth at −5 dB, in the first round and the last. */
const WEAK_CARRIER = { clarityHz: 790, firstHz: 300, lastHz: 195 };
/** So far off tune, the receiver's filter takes one of the signal's sidebands. */
const EDGE_OF_PASSBAND_HZ = 200;
const FADED_LINE_WEIGHT = 0.2;
/** A line or a reception that measures less than this is only noise. */
export const NO_SYNCS_DB = -12;
/** A signal drawn out from under another looks clean, but is only about this good. */
const DOUBLED_CLARITY_HZ = 25_000;
/** The phase jumps at a splice, and the filters spread that. */
const SPLICE_SMEAR_SECONDS = 0.0007;

const WHOLE_BAND = new AnalyticFilter(250 / RECORDING_RATE_HZ, 4400 / RECORDING_RATE_HZ, 500 / RECORDING_RATE_HZ);
/** Above this a discriminator makes the better first estimate. */
const THRESHOLD_DB = 9;
/** 40 dB in 2500 Hz. */
const CLEAREST_HZ = 2.5e7;

/** One reception's testimony about a picture. */
export class Witness {
  readonly timeline: Timeline;
  readonly snrDb: number;
  readonly survey: Survey;
  readonly #snrsDb: number[];
  readonly #equaliser: Equaliser;
  #conditions?: Conditions;
  #clarity?: Planes;
  #agreementByCell?: Float32Array;
  #noiseColour: NoiseColour = () => 1;

  constructor(survey: Survey) {
    const { recording, mode, lines, powers, measurements } = survey;
    this.survey = survey;
    this.#snrsDb = snrDbByLine(powers);
    this.snrDb = measurements.snrDb;
    const received = WHOLE_BAND.read(recording.samples, 0, 2, recording.samples.length >> 1);
    const notched = findCarriers(survey).reduce((signal, { hz }) => withoutCarrier(signal, hz), received);
    this.timeline = new Timeline(mode, lines, notched.re.length);
    const isShaped =
      Math.abs(measurements.offsetHz) > EDGE_OF_PASSBAND_HZ || recording.track.isMirrored || tiltOf(powers) > 1;
    this.#equaliser = new Equaliser(notched, this.timeline, this.snrDb, isShaped);
  }

  get echoPath(): EchoPath | undefined {
    return this.#equaliser.path;
  }

  /** The SNR with echoes and carriers taken out, once it has been observed. */
  get clearedSnrDb(): number {
    if (!this.#conditions) return this.snrDb;
    return decibels(
      median(this.#conditions.signalPower) / (median(this.#conditions.noiseDensity) * SNR_BAND_HZ + 1e-30),
    );
  }

  /** Signal power over noise density at each pixel, in hertz. Zero where nothing was received. */
  get clarity(): Planes {
    return this.#clarity ?? this.timeline.zeros();
  }

  /** The carrier's power at each pixel over its usual power, when the picture was last observed. */
  agreement(): Planes {
    return this.#agreementByCell
      ? this.timeline.sample(this.#agreementByCell, 1 << CELL_SHIFT, () => 1)
      : this.timeline.zeros();
  }

  get noiseColour(): NoiseColour {
    return this.#noiseColour;
  }

  firstEstimate(): Planes {
    const { recording, mode, lines } = this.survey;
    const weakSnrs = this.#snrsDb.filter((snrDb, i) => snrDb < THRESHOLD_DB && !lines[i].faded);
    const planes =
      weakSnrs.length > 0
        ? firstEstimate(this.#equaliser.signal, this.timeline, mean(weakSnrs))
        : this.timeline.zeros();
    const audio = { samples: recording.samples, startSeconds: 0 };
    lines.forEach((line, i) => {
      if (this.#snrsDb[i] >= THRESHOLD_DB) demodulateLine(audio, mode, line, this.#snrsDb[i], planes);
    });
    return planes.map(withoutStreaks);
  }

  /** The received picture, demodulated with the help of an estimate of it. `progress` runs from 0 to 1 over the rounds. */
  observe(estimate: Planes, progress: number, remeasure: boolean): Planes {
    const turns = this.timeline.modulate(estimate);
    if (this.#conditions) this.#equaliser.refine(estimate, turns, this.#conditions);
    const demodulated = rotated(this.#equaliser.signal, turns, -1);
    const { length } = this.timeline;
    const bandwidthHz = new Float32Array(slotsIn(length));
    if (!this.#conditions) {
      bandwidthHz.fill(FIRST_LOOK_HZ);
      const carrier = narrowed(demodulated, bandwidthHz, new Float32Array(cellsIn(length)).fill(1));
      this.#conditions = measureConditions(demodulated, carrier, bandwidthHz, this.snrDb);
    }
    const { signalPower, noiseDensity, calm } = this.#conditions;
    for (let slot = 0; slot < bandwidthHz.length; slot += 4) {
      bandwidthHz.fill(carrierBandwidthHz(signalPower[slot] / (noiseDensity[slot] + 1e-30), progress), slot, slot + 4);
    }
    const carrier = narrowed(demodulated, bandwidthHz, calm);
    if (remeasure) {
      this.#conditions = measureConditions(demodulated, carrier, bandwidthHz, this.snrDb);
      this.#noiseColour = measureNoiseColour(demodulated, carrier, this.#conditions);
      this.#clarity = this.#clarityFrom(this.#conditions);
    }
    this.#agreementByCell = carrierShare(carrier, bandwidthHz, this.#conditions);
    const lead = phaseLead(demodulated, carrier, bandwidthHz, this.#conditions);
    // Slow modes would otherwise fold noise that is faster than their pixels into the picture.
    const pixelSamples = Math.min(...this.timeline.scans.slice(0, 4).map((scan) => scan.pixelSamples));
    return this.timeline.demodulate(
      estimate,
      pixelSamples > 2.2 ? filtered(lead, gaussianTaps(0.2 * pixelSamples)) : lead,
    );
  }

  #clarityFrom({ signalPower, noiseDensity, calm }: Conditions): Planes {
    const clarity = calm.slice();
    for (let cell = 0; cell < clarity.length; cell++) {
      const slot = cell >> (SLOT_SHIFT - CELL_SHIFT);
      clarity[cell] *= signalPower[slot] / (noiseDensity[slot] + signalPower[slot] / CLEAREST_HZ + 1e-30);
    }
    const { lines, splices, doublings } = this.survey;
    const cap = (mostHz: number, fromSeconds: number, toSeconds: number): void => {
      const [first, last] = [fromSeconds, toSeconds].map(
        (seconds) => Math.round(seconds * HEARD_RATE_HZ) >> CELL_SHIFT,
      );
      for (let cell = Math.max(0, first); cell <= last; cell++) clarity[cell] = Math.min(clarity[cell], mostHz);
    };
    for (const { startSeconds, lostSeconds } of splices)
      cap(0, startSeconds - SPLICE_SMEAR_SECONDS, startSeconds + Math.max(0, lostSeconds) + SPLICE_SMEAR_SECONDS);
    for (const { startSeconds, endSeconds } of doublings) cap(DOUBLED_CLARITY_HZ, startSeconds, endSeconds);
    // Coloured noise can pass for a faint picture, but it has no syncs.
    const leastDb = this.snrDb < NO_SYNCS_DB ? Number.POSITIVE_INFINITY : clamp(this.snrDb - 12, NO_SYNCS_DB, -5);
    const sunk = new Set(lines.filter(({ faded }, i) => faded || this.#snrsDb[i] < leastDb));
    return this.timeline.sample(clarity, 1 << CELL_SHIFT, ({ line }) => (sunk.has(line) ? FADED_LINE_WEIGHT : 1));
  }
}

/** Wide enough to follow the model's errors, narrow enough to keep the carrier above the noise. */
function carrierBandwidthHz(clarityHz: number, progress: number): number {
  const { firstHz, lastHz } = WEAK_CARRIER;
  // Noise with clicks in it wants a narrow filter long after white noise has stopped mattering.
  const widening = (clarityHz / WEAK_CARRIER.clarityHz) ** 0.2 * Math.sqrt(1 + clarityHz / 1e6);
  return clamp((firstHz + (lastHz - firstHz) * progress) * widening, 130, 2500);
}
