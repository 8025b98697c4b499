import { blankSignal, type ComplexSignal, powerOf } from "../../../dsp/complex.ts";
import { solveSymmetric } from "../../../dsp/linear-system.ts";
import { mean, range, sum, valueAt } from "../../../dsp/statistics.ts";
import { Stft } from "../../../dsp/stft.ts";
import { STRETCH_SAMPLES } from "./advance.ts";
import { accumulate, type EchoPath } from "./echo-path.ts";
import { type Correlations, REACH, wanderOf } from "./two-waves.ts";

/** Each frame leans this much on the one before and the one after. */
const NEIGHBOUR_WEIGHT = 0.4;
/** No delay is ever ruled out. */
const LEAST_PROFILE = 0.008;
/** About one over the number of independent measurements in a frame. */
const RIDGE = 0.02;

/** 171 ms: short beside a fade, long beside an echo. */
const SIZE = 1024;
/** Taps every third of a millisecond, to 3 ms either way. */
const TAP_SAMPLES = 2;
const TAPS = 19;
const lagOf = (tap: number): number => (tap - (TAPS >> 1)) * TAP_SAMPLES;

/** Sky waves: a few paths, milliseconds apart, each fading by itself. */
export class SkyPath implements EchoPath {
  readonly stft: Stft;
  readonly isFixed = false;
  /** How the power is shared among the delays. It sharpens onto the real paths from one round to the next. */
  #profile = range(TAPS).map((tap) => 0.2 * Math.exp(-Math.abs(lagOf(tap)) / 4));
  #unexplained = 0.1;
  #latest: Correlations[] = [];

  constructor(length: number) {
    this.stft = new Stft(SIZE, length);
  }

  get echoShare(): number {
    return 1 - Math.max(...this.#profile) / sum(this.#profile);
  }

  lateByWaves(): ((stretch: number) => number) | undefined {
    const early = wanderOf(this.#latest, this.#unexplained * mean(this.#latest.map(({ heardPower }) => heardPower)));
    return early && ((stretch) => -valueAt(early, ((stretch + 0.5) * STRETCH_SAMPLES) / (SIZE / 2)));
  }

  learn(received: ComplexSignal, sent: ComplexSignal): (frame: number) => ComplexSignal {
    const correlations = this.#correlations(received, sent);
    this.#latest = correlations;
    const heardPower = mean(correlations.map((frame) => frame.heardPower)) + 1e-30;
    const responses = correlations.map((_, frame) => {
      const near = [frame - 1, frame, frame + 1].map((index) => correlations[index] ?? correlations[frame]);
      return this.#solve(near, [NEIGHBOUR_WEIGHT, 1, NEIGHBOUR_WEIGHT]);
    });
    const powers = responses.map(({ taps }) => powerOf(taps));
    this.#profile = range(TAPS).map((tap) => mean(powers.map((power) => power[tap])) / heardPower + LEAST_PROFILE);
    this.#unexplained = mean(responses.map(({ unexplained }) => unexplained)) / heardPower;

    const { size, fft } = this.stft;
    const response = blankSignal(size);
    return (frame) => {
      const { taps } = responses[frame];
      for (const part of ["re", "im"] as const) {
        response[part].fill(0);
        for (let tap = 0; tap < TAPS; tap++) response[part][(lagOf(tap) + size) % size] = taps[part][tap];
      }
      fft.forward(response.re, response.im);
      return response;
    };
  }

  #correlations(received: ComplexSignal, sent: ComplexSignal): Correlations[] {
    const { stft } = this;
    const { size } = stft;
    const [heard, model, cross, own] = [0, 1, 2, 3].map(() => blankSignal(size));
    const nearLags = ({ re, im }: ComplexSignal): ComplexSignal => {
      stft.fft.inverse(re, im);
      const near = blankSignal(2 * REACH + 1);
      for (let lag = -REACH; lag <= REACH; lag++) {
        near.re[REACH + lag] = re[(lag + size) % size];
        near.im[REACH + lag] = im[(lag + size) % size];
      }
      re.fill(0);
      im.fill(0);
      return near;
    };
    return range(stft.frames).map((frame) => {
      accumulate(stft.analyse(received, frame, heard), stft.analyse(sent, frame, model), cross, own.re);
      return {
        own: nearLags(own),
        cross: nearLags(cross),
        heardPower: sum(powerOf(heard)) / size,
      };
    });
  }

  /** Least squares with the profile as a prior, as a real system of twice the size. */
  #solve(frames: Correlations[], weights: number[]): { taps: ComplexSignal; unexplained: number } {
    const blend = (value: (frame: Correlations) => number): number =>
      frames.reduce((total, frame, i) => total + weights[i] * value(frame), 0) / sum(weights);
    const size = 2 * TAPS;
    const matrix = new Float64Array(size * size);
    const right = new Float64Array(size);
    for (let gap = 0; gap < TAPS; gap++) {
      const [re, im] = [
        blend(({ own }) => own.re[REACH + gap * TAP_SAMPLES]),
        blend(({ own }) => own.im[REACH + gap * TAP_SAMPLES]),
      ];
      right[gap] = blend(({ cross }) => cross.re[REACH + lagOf(gap)]);
      right[TAPS + gap] = blend(({ cross }) => cross.im[REACH + lagOf(gap)]);
      for (let row = gap, column = 0; row < TAPS; row++, column++) {
        matrix[row * size + column] = matrix[(TAPS + row) * size + TAPS + column] = re;
        matrix[(TAPS + row) * size + column] = im;
        matrix[(TAPS + column) * size + row] = gap === 0 ? 0 : -im;
      }
    }
    const doubt = RIDGE * this.#unexplained;
    for (let i = 0; i < size; i++) matrix[i * size + i] += doubt / this.#profile[i % TAPS];
    const taps = solveSymmetric(matrix, right);
    return {
      taps: { re: Float32Array.from(taps.subarray(0, TAPS)), im: Float32Array.from(taps.subarray(TAPS)) },
      unexplained: blend(({ heardPower }) => heardPower) - taps.reduce((total, tap, i) => total + tap * right[i], 0),
    };
  }
}
