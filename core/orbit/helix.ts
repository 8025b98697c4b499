import { InputError } from "../input-error.ts";
import { toRadians } from "./angles.ts";
import { LIGHT_KM_PER_SECOND } from "./earth.ts";

export type Sense = "right" | "left";

/** An axial-mode helix. Lengths are in metres. */
export interface Helix {
  turns: number;
  sense: Sense;
  wavelength: number;
  diameter: number;
  spacing: number;
  /** From the ground plane to the start of the first turn. */
  feedGap: number;
  boomLength: number;
  wireLength: number;
  groundPlaneDiameter: number;
  gainDbi: number;
  /** Between the half-power points. */
  beamWidthDeg: number;
  feedOhms: number;
}

const DIAMETER_WAVELENGTHS = 0.32;
const GROUND_PLANE_WAVELENGTHS = 0.8;
export const PITCH_DEG = 13;
/** Kraus's formulas hold from three turns, and promise too much long before thirty. */
export const HELIX_TURNS = { least: 3, most: 30 };

export function designHelix(frequencyHz: number, turns: number, sense: Sense): Helix {
  if (!(frequencyHz >= 30e6 && frequencyHz <= 30e9)) throw new InputError("Give a frequency from 30 to 30000 MHz.");
  if (!(turns >= HELIX_TURNS.least && turns <= HELIX_TURNS.most)) {
    throw new InputError(
      `Give ${HELIX_TURNS.least} to ${HELIX_TURNS.most} turns: the formulas do not hold beyond them.`,
    );
  }
  const wavelength = (LIGHT_KM_PER_SECOND * 1000) / frequencyHz;
  const round = Math.PI * DIAMETER_WAVELENGTHS;
  const rise = round * Math.tan(toRadians(PITCH_DEG));
  return {
    turns,
    sense,
    wavelength,
    diameter: DIAMETER_WAVELENGTHS * wavelength,
    spacing: rise * wavelength,
    feedGap: (rise * wavelength) / 2,
    boomLength: (turns + 0.5) * rise * wavelength,
    wireLength: turns * Math.hypot(round, rise) * wavelength,
    groundPlaneDiameter: GROUND_PLANE_WAVELENGTHS * wavelength,
    gainDbi: 10 * Math.log10(12 * round ** 2 * turns * rise),
    beamWidthDeg: 52 / (round * Math.sqrt(turns * rise)),
    feedOhms: 140 * round,
  };
}

/** A tenth of the beam width costs about 0.1 dB, and spares the motors most of their starts. */
export const deadBandDeg = (beamWidthDeg: number): number => Math.min(10, beamWidthDeg / 10);
