import { blankSignal, type ComplexSignal, rotated, signalPart } from "../../../dsp/complex.ts";
import { blurred } from "../../../dsp/plane.ts";
import { movingMean } from "../../../dsp/statistics.ts";
import { pictureSeconds } from "../../mode.ts";
import type { Planes } from "../../planes.ts";
import { HEARD_RATE_HZ } from "../heard.ts";
import { advanced } from "./advance.ts";
import { narrowed } from "./carrier.ts";
import { type Conditions, SLOT_SHIFT } from "./conditions.ts";
import { type EchoPath, equalise } from "./echo-path.ts";
import { FixedPath } from "./fixed-path.ts";
import { realigned } from "./realign.ts";
import { lateBySyncs } from "./retime.ts";
import { SkyPath } from "./sky-path.ts";
import type { Timeline } from "./timeline.ts";

const KINDS = [FixedPath, SkyPath];
/** A path must explain this much of what a plain one leaves, or it is only fitting noise. */
const WORTHWHILE_MISFIT = 0.85;
/** Below this the model of what was sent is too poor to learn from. */
const LEAST_SNR_DB = 0;
/** Below this the sidebands that a filter takes are lost in the noise anyway. */
const LEAST_SHAPED_SNR_DB = 12;
/** By the first of these the echoes are mostly undone. Each takes out only a part of the error. */
const RETIMED_PASSES = [3, 4, 5];
const STEADY_SLOTS = (2 * HEARD_RATE_HZ) >> SLOT_SHIFT;
const TRIAL_SAMPLES = 24 * HEARD_RATE_HZ;
/** Narrow, so that the echoes' own pull on the phase stays out of the model. */
const CARRIER_HZ = 200;
/** Longer than one sky wave stays the stronger. */
const STEADYING_SECONDS = 3.5;

/** Undoes echoes, with the picture as decoded so far for its training signal. */
export class Equaliser {
  #received: ComplexSignal;
  readonly #timeline: Timeline;
  readonly #isShaped: boolean;
  #isUntried: boolean;
  #path?: EchoPath;
  #signal: ComplexSignal;
  #passes = 0;

  /** `isShaped` says that some filter is known to have cut into the signal. */
  constructor(received: ComplexSignal, timeline: Timeline, snrDb: number, isShaped: boolean) {
    this.#isShaped = isShaped && snrDb >= LEAST_SHAPED_SNR_DB;
    this.#received = this.#signal = received;
    this.#timeline = timeline;
    this.#isUntried = snrDb >= LEAST_SNR_DB;
  }

  /** The received signal, as far as it has been equalised. */
  get signal(): ComplexSignal {
    return this.#signal;
  }

  /** The path that is being undone, if one was found. */
  get path(): EchoPath | undefined {
    return this.#path;
  }

  /** `turns` is the phase of `estimate`, the picture as decoded so far. */
  refine(estimate: Planes, turns: Float32Array, { signalPower, calm }: Conditions): void {
    if (!this.#isUntried && !this.#path) return;
    const bandwidthHz = new Float32Array(signalPower.length).fill(CARRIER_HZ);
    const carrier = narrowed(rotated(this.#signal, turns, -1), bandwidthHz, calm);
    // Otherwise a filter's tilt would pass for fading, since it makes the level follow the picture.
    const power = this.#isShaped ? movingMean(signalPower, STEADY_SLOTS) : signalPower;
    const sentFor = ({ isFixed }: EchoPath, start: number, end: number): ComplexSignal =>
      rotated(this.#levelled(carrier, isFixed ? power : undefined, start, end), turns.subarray(start, end), 1);
    if (this.#isUntried) this.#path = this.#likeliestPath(sentFor);
    this.#isUntried = false;
    if (!this.#path) return;

    this.#signal = equalise(this.#path, this.#received, sentFor(this.#path, 0, turns.length)).signal;
    this.#passes++;
    if (!this.#path.isFixed) this.#signal = this.#steadied(this.#path, estimate);
    const late =
      RETIMED_PASSES.includes(this.#passes) && lateBySyncs(this.#signal, turns, this.#timeline, this.#path.isFixed);
    if (!late) return;
    this.#signal = advanced(this.#signal, late);
    this.#received = advanced(this.#received, late);
  }

  /** The equalised signal without the sideways wander that changing echoes leave. */
  #steadied(path: EchoPath, estimate: Planes): ComplexSignal {
    const late = this.#passes >= RETIMED_PASSES[0] && path.lateByWaves?.();
    if (late) return advanced(this.#signal, late);
    const share = STEADYING_SECONDS / Math.sqrt(this.#passes) / pictureSeconds(this.#timeline.mode);
    const steady = estimate.map((plane) => blurred(plane, 0, share * plane.height));
    return realigned(this.#signal, this.#timeline.modulate(steady));
  }

  /** Tries each kind on the middle of the picture. */
  #likeliestPath(sentFor: (path: EchoPath, start: number, end: number) => ComplexSignal): EchoPath | undefined {
    const { length } = this.#timeline;
    const start = Math.max(0, (length - TRIAL_SAMPLES) >> 1);
    const end = Math.min(length, start + TRIAL_SAMPLES);
    const [leader] = KINDS.map((Kind) => {
      const path = new Kind(end - start);
      return { Kind, ...equalise(path, signalPart(this.#received, start, end), sentFor(path, start, end)) };
    })
      .filter(({ misfit }) => misfit < WORTHWHILE_MISFIT)
      .sort((a, b) => a.unexplained - b.unexplained);
    if (leader) return new leader.Kind(length);
    return this.#isShaped ? new FixedPath(length) : undefined;
  }

  /** Part of the carrier, at the given power or a steady one, and silent outside the picture's lines. */
  #levelled(carrier: ComplexSignal, power: Float32Array | undefined, start: number, end: number): ComplexSignal {
    const { re, im } = blankSignal(end - start);
    for (const line of this.#timeline.lines) {
      const [from, to] = this.#timeline.spanOf(line);
      for (let i = Math.max(start, from); i < Math.min(end, to); i++) {
        const size = carrier.re[i] ** 2 + carrier.im[i] ** 2 + 1e-30;
        const scale = Math.sqrt((power ? power[i >> SLOT_SHIFT] : 1) / size);
        re[i - start] = scale * carrier.re[i];
        im[i - start] = scale * carrier.im[i];
      }
    }
    return { re, im };
  }
}
