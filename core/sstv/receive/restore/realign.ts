/**
 * An equaliser locks onto whichever sky wave is stronger at the moment, so each time another takes over the picture
 * jumps sideways by the delay between them. This finds those jumps and takes them out.
 */
import { type ComplexSignal, phaseSteps } from "../../../dsp/complex.ts";
import { filtered, gaussianTaps } from "../../../dsp/fir.ts";
import { clamp, range } from "../../../dsp/statistics.ts";
import { HEARD_RATE_HZ } from "../heard.ts";
import { advanced, CENTRE_TURNS, STRETCH_SAMPLES, stretchesIn } from "./advance.ts";

/** The price of a change of shift, in stretches of doubled mismatch. */
const JUMP_COST = 0.2;

const MOST_SHIFT = 10;
const SHIFTS = 2 * MOST_SHIFT + 1;
/** Beyond this a frequency is a click, not a picture. */
const WIDEST_TURNS = 750 / HEARD_RATE_HZ;

/** For each stretch and shift, how far the signal's frequency is from the model's. */
function mismatches(signal: ComplexSignal, modelTurns: Float32Array): Float32Array[] {
  const heard = phaseSteps(signal, CENTRE_TURNS);
  const model = new Float32Array(heard.length);
  for (let i = 0; i < heard.length; i++) {
    const step = modelTurns[i + 1] - modelTurns[i] - CENTRE_TURNS;
    model[i] = clamp(step - Math.round(step), -WIDEST_TURNS, WIDEST_TURNS);
    heard[i] = clamp(heard[i], -WIDEST_TURNS, WIDEST_TURNS);
  }
  const [have, want] = [heard, model].map((steps) => filtered(steps, gaussianTaps(3)));
  return range(stretchesIn(heard.length)).map((stretch) => {
    const costs = new Float32Array(SHIFTS);
    const end = Math.min(heard.length - MOST_SHIFT, (stretch + 1) * STRETCH_SAMPLES);
    for (let shift = 0; shift < SHIFTS; shift++) {
      let cost = 0;
      for (let i = Math.max(MOST_SHIFT, stretch * STRETCH_SAMPLES); i < end; i += 3) {
        const gap = have[i + shift - MOST_SHIFT] - want[i];
        cost += gap * gap;
      }
      costs[shift] = cost;
    }
    // In units of the best fit, so that a stretch of noise has little say.
    const least = Math.min(...costs) + 1e-4;
    return costs.map((cost) => cost / least);
  });
}

/** The cheapest run of shifts, when each change has a price. */
function steadyShifts(costs: Float32Array[]): number[] {
  let totals = new Float32Array(SHIFTS);
  const cameFrom = costs.map((row) => {
    const leader = totals.indexOf(Math.min(...totals));
    const from = range(SHIFTS).map((shift) => (totals[shift] < totals[leader] + JUMP_COST ? shift : leader));
    totals = row.map((cost, shift) => cost + Math.min(totals[shift] - totals[leader], JUMP_COST));
    return from;
  });
  const shifts = new Array<number>(costs.length);
  for (let stretch = costs.length - 1, shift = totals.indexOf(Math.min(...totals)); stretch >= 0; stretch--) {
    shifts[stretch] = shift - MOST_SHIFT;
    shift = cameFrom[stretch][shift];
  }
  return shifts;
}

/** `modelTurns` is the phase of the picture, blurred down its columns so that the jumps average out. */
export function realigned(signal: ComplexSignal, modelTurns: Float32Array): ComplexSignal {
  const shifts = steadyShifts(mismatches(signal, modelTurns));
  return advanced(signal, (stretch) => shifts[stretch]);
}
