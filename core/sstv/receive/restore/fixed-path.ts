import { blankSignal, type ComplexSignal, powerOf } from "../../../dsp/complex.ts";
import { movingMean, sum } from "../../../dsp/statistics.ts";
import { Stft } from "../../../dsp/stft.ts";
import { accumulate, type EchoPath } from "./echo-path.ts";

/** Where less than these shares of the mean power were sent, the broad shape and the fine ripple are left flat. */
const FAINT_FOR_BROAD = 1e-4;
const FAINT_FOR_RIPPLE = 0.04;

/** 1.4 s: several times a room's reverberation. */
const SIZE = 8192;
const SHORT_TAPS = 9;

/** Echoes that stay as they are: a room between loudspeaker and microphone, and the receiver's own filters. */
export class FixedPath implements EchoPath {
  readonly stft: Stft;
  readonly isFixed = true;
  echoShare = 0;

  constructor(length: number) {
    this.stft = new Stft(SIZE, length);
  }

  learn(received: ComplexSignal, sent: ComplexSignal): () => ComplexSignal {
    const { stft } = this;
    const [heard, model, cross] = [0, 1, 2].map(() => blankSignal(SIZE));
    const power = new Float32Array(SIZE);
    for (let frame = 0; frame < stft.frames; frame++) {
      accumulate(stft.analyse(received, frame, heard), stft.analyse(sent, frame, model), cross, power);
    }
    const gain = sum(cross.re) / (sum(power) + 1e-30);

    // The broad shape can be told even where little was sent. The fine ripple cannot.
    const meanPower = sum(power) / SIZE + 1e-30;
    const [broadRe, broadIm, broadPower] = [cross.re, cross.im, power].map((part) =>
      movingMean(movingMean(part, 60), 60),
    );
    const broad = {
      re: broadRe.map(
        (value, bin) => (value + gain * FAINT_FOR_BROAD * meanPower) / (broadPower[bin] + FAINT_FOR_BROAD * meanPower),
      ),
      im: broadIm.map((value, bin) => value / (broadPower[bin] + FAINT_FOR_BROAD * meanPower)),
    };
    const ripple = {
      re: cross.re.map(
        (value, bin) => (value - broad.re[bin] * power[bin]) / (power[bin] + FAINT_FOR_RIPPLE * meanPower),
      ),
      im: cross.im.map(
        (value, bin) => (value - broad.im[bin] * power[bin]) / (power[bin] + FAINT_FOR_RIPPLE * meanPower),
      ),
    };

    // Nothing arrives before it is sent, so taps at negative delays show how much is only noise.
    stft.fft.inverse(ripple.re, ripple.im);
    const envelope = movingMean(powerOf(ripple), 40);
    const noise = sum(envelope.subarray((SIZE * 3) / 4, SIZE - 200)) / (SIZE / 4 - 200);
    for (let tap = 0; tap < SIZE; tap++) {
      const isPossible = tap < SIZE / 2 || tap >= SIZE - SHORT_TAPS;
      const kept = isPossible ? Math.max(0, 1 - (2 * noise) / (envelope[tap] + 1e-30)) : 0;
      ripple.re[tap] *= kept;
      ripple.im[tap] *= kept;
    }
    stft.fft.forward(ripple.re, ripple.im);
    this.echoShare =
      sum(powerOf(ripple).map((value, bin) => value * power[bin])) / (gain * gain * meanPower * SIZE + 1e-30);
    const response = {
      re: broad.re.map((value, bin) => value + ripple.re[bin]),
      im: broad.im.map((value, bin) => value + ripple.im[bin]),
    };
    return () => response;
  }
}
