import { blankSignal, type ComplexSignal } from "../../../dsp/complex.ts";
import type { Stft } from "../../../dsp/stft.ts";

/** Below this share of the path's power a frequency counts as cancelled. */
const CANCELLED = { byEchoes: 0.1, byFilter: 1 };
/** Echoes weaker than this, relative to the signal, do not show. */
const FAINTEST_ECHO = 0.03;

/** A model of the echoes between sender and receiver, learnt by comparing what came with what was probably sent. */
export interface EchoPath {
  readonly stft: Stft;
  /** Whether `learn` wants the sent signal at the received level, rather than at a steady one. */
  readonly isFixed: boolean;
  /** The share of the power that came late or early, by what has been learnt. */
  readonly echoShare: number;
  /** How many samples late each stretch of the equalised signal is, if what was last learnt shows that. */
  lateByWaves?(): ((stretch: number) => number) | undefined;
  /** Gives each frame's frequency response; one call's result is good until the next. */
  learn(received: ComplexSignal, sent: ComplexSignal): (frame: number) => ComplexSignal;
}

export interface Equalised {
  signal: ComplexSignal;
  /** The power that the path does not account for. */
  unexplained: number;
  /** The same, over what a path with no echoes would leave. */
  misfit: number;
}

/** One frame's power as modelled and as the path passes it, and what a path with no echoes would leave. */
function compare(
  { re: heardRe, im: heardIm }: ComplexSignal,
  { re: modelRe, im: modelIm }: ComplexSignal,
  { re, im }: ComplexSignal,
) {
  let modelPower = 1e-30;
  let passedPower = 1e-30;
  let heardPower = 0;
  let togetherRe = 0;
  let togetherIm = 0;
  for (let bin = 0; bin < re.length; bin++) {
    const power = modelRe[bin] * modelRe[bin] + modelIm[bin] * modelIm[bin];
    modelPower += power;
    passedPower += power * (re[bin] * re[bin] + im[bin] * im[bin]);
    heardPower += heardRe[bin] * heardRe[bin] + heardIm[bin] * heardIm[bin];
    togetherRe += heardRe[bin] * modelRe[bin] + heardIm[bin] * modelIm[bin];
    togetherIm += heardIm[bin] * modelRe[bin] - heardRe[bin] * modelIm[bin];
  }
  return { modelPower, passedPower, plainRest: heardPower - (togetherRe ** 2 + togetherIm ** 2) / modelPower };
}

/** Equalises one frame of `heard` in place, and gives the power that the response leaves unexplained. */
function undo(
  { re: heardRe, im: heardIm }: ComplexSignal,
  { re: modelRe, im: modelIm }: ComplexSignal,
  { re, im }: ComplexSignal,
  gain: number,
  cancelled: number,
): number {
  let rest = 0;
  for (let bin = 0; bin < re.length; bin++) {
    const restRe = heardRe[bin] - (re[bin] * modelRe[bin] - im[bin] * modelIm[bin]);
    const restIm = heardIm[bin] - (re[bin] * modelIm[bin] + im[bin] * modelRe[bin]);
    rest += restRe * restRe + restIm * restIm;
    const scale = ((1 + cancelled) * gain) / (re[bin] * re[bin] + im[bin] * im[bin] + cancelled * gain * gain);
    heardRe[bin] = gain * modelRe[bin] + scale * (re[bin] * restRe + im[bin] * restIm);
    heardIm[bin] = gain * modelIm[bin] + scale * (re[bin] * restIm - im[bin] * restRe);
  }
  return rest;
}

/**
 * The received signal with the path's echoes undone. At frequencies that the path has nearly cancelled, dividing would
 * only raise noise, so the model of the sent signal stands in there. Fading of the whole signal is left as it was.
 */
export function equalise(path: EchoPath, received: ComplexSignal, sent: ComplexSignal): Equalised {
  const { stft } = path;
  const responseAt = path.learn(received, sent);
  const cancelled = path.isFixed && path.echoShare < FAINTEST_ECHO ? CANCELLED.byFilter : CANCELLED.byEchoes;
  const signal = blankSignal(received.re.length);
  const [heard, model] = [blankSignal(stft.size), blankSignal(stft.size)];
  let [withEchoes, without] = [0, 1e-30];
  for (let frame = 0; frame < stft.frames; frame++) {
    stft.analyse(received, frame, heard);
    stft.analyse(sent, frame, model);
    const response = responseAt(frame);
    const { modelPower, passedPower, plainRest } = compare(heard, model, response);
    without += plainRest;
    withEchoes += undo(heard, model, response, path.isFixed ? 1 : Math.sqrt(passedPower / modelPower), cancelled);
    stft.add(heard, frame, signal);
  }
  return { signal, unexplained: withEchoes / stft.size, misfit: withEchoes / without };
}

/** Adds the received spectrum times the conjugate of the sent one to `cross`, and the sent power to `power`. */
export function accumulate(
  heard: ComplexSignal,
  model: ComplexSignal,
  cross: ComplexSignal,
  power: Float32Array,
): void {
  for (let bin = 0; bin < power.length; bin++) {
    cross.re[bin] += heard.re[bin] * model.re[bin] + heard.im[bin] * model.im[bin];
    cross.im[bin] += heard.im[bin] * model.re[bin] - heard.re[bin] * model.im[bin];
    power[bin] += model.re[bin] ** 2 + model.im[bin] ** 2;
  }
}
