import { blankSignal, type ComplexSignal, rotated } from "../../../dsp/complex.ts";
import { narrowed } from "./carrier.ts";
import { type Conditions, SLOT_SHIFT } from "./conditions.ts";
import { type EchoPath, equalise } from "./echo-path.ts";
import { FixedPath } from "./fixed-path.ts";
import { SkyPath } from "./sky-path.ts";
import type { Timeline } from "./timeline.ts";

/** A path must explain this much of what a plain one leaves, or it is only fitting noise. */
const WORTHWHILE_MISFIT = 0.85;
/** Below this the model of what was sent is too poor to learn from. */
const LEAST_SNR_DB = 0;

/** Undoes echoes, with the picture as decoded so far for its training signal. */
export class Equaliser {
  readonly #received: ComplexSignal;
  readonly #timeline: Timeline;
  /** The kinds of path still in question. The first pass settles on one, or none. */
  #paths: EchoPath[];
  #signal: ComplexSignal;

  constructor(received: ComplexSignal, timeline: Timeline, snrDb: number) {
    this.#received = this.#signal = received;
    this.#timeline = timeline;
    this.#paths = snrDb < LEAST_SNR_DB ? [] : [new FixedPath(timeline.length), new SkyPath(timeline.length)];
  }

  /** The received signal, as far as it has been equalised. */
  get signal(): ComplexSignal {
    return this.#signal;
  }

  get hasFoundEchoes(): boolean {
    return this.#signal !== this.#received;
  }

  /** `turns` is the phase of the picture as decoded so far. */
  refine(turns: Float32Array, conditions: Conditions): void {
    if (this.#paths.length === 0) return;
    const { calm } = conditions;
    const carrier = narrowed(
      rotated(this.#signal, turns, -1),
      new Float32Array(conditions.signalPower.length).fill(200),
      calm,
    );
    const [leader] = this.#paths
      .map((path) => {
        const sent = rotated(this.#levelled(carrier, path.isFixed ? conditions.signalPower : undefined), turns, 1);
        return { path, ...equalise(path, this.#received, sent) };
      })
      .filter(({ misfit }) => this.hasFoundEchoes || misfit < WORTHWHILE_MISFIT)
      .sort((a, b) => a.unexplained - b.unexplained);
    this.#paths = leader ? [leader.path] : [];
    if (leader) this.#signal = leader.signal;
  }

  /** The carrier's phase at the given power, or a steady one, during the picture's lines. */
  #levelled(carrier: ComplexSignal, power: Float32Array | undefined): ComplexSignal {
    const { re, im } = blankSignal(carrier.re.length);
    for (const line of this.#timeline.lines) {
      const [start, end] = this.#timeline.spanOf(line);
      for (let i = start; i < end; i++) {
        const scale = Math.sqrt(
          (power ? power[i >> SLOT_SHIFT] : 1) / (carrier.re[i] ** 2 + carrier.im[i] ** 2 + 1e-30),
        );
        re[i] = scale * carrier.re[i];
        im[i] = scale * carrier.im[i];
      }
    }
    return { re, im };
  }
}
