import type { ComplexSignal } from "../dsp/complex.ts";
import { AudioDemodulator, IQ_AUDIO_RATE_HZ } from "../iq/audio-demodulator.ts";
import { Spectrum } from "../iq/spectrum.ts";
import type { Ears } from "./listener.ts";
import type { StreamFacts } from "./stream.ts";

export interface Demodulated {
  audio: Float32Array;
  /** In the channel, of full scale. */
  levelDb: number;
}

const NARROWEST_FM_RATE_HZ = 22_000;
const RETUNE_SECONDS = 0.25;
const NARROW_HZ = 14_000;
const WIDE_HZ = 40_000;

/** The stream that the demodulator makes of an I/Q one. */
export const demodulatedFacts = (facts: StreamFacts): StreamFacts => ({
  ...facts,
  form: "audio",
  sampleRateHz: IQ_AUDIO_RATE_HZ,
});

/** Nobody has taken the Doppler shift out of a recording. Following the middle of its FM spectrum does. */
function fmFollower(demodulator: AudioDemodulator, { sampleRateHz, demodulation }: StreamFacts) {
  const spectrum = new Spectrum(sampleRateHz);
  let samplesToRetune = 0;
  let isWide = true;
  return (signal: ComplexSignal, offsetHz: number | undefined): void => {
    if (samplesToRetune <= 0) {
      samplesToRetune = RETUNE_SECONDS * sampleRateHz;
      spectrum.observe(signal);
      const [narrow, wide] = [NARROW_HZ, WIDE_HZ].map((width) => spectrum.strongest(width));
      isWide = demodulation ? demodulation === "wide-fm" : wide.excess > (isWide ? 1.1 : 1.3) * narrow.excess;
      demodulator.choose(isWide ? "wide-fm" : "fm");
      const { centreHz } = isWide ? wide : narrow;
      if (offsetHz === undefined || Math.abs(centreHz - offsetHz) < NARROW_HZ) demodulator.dialHz = centreHz;
    }
    samplesToRetune -= signal.re.length;
  };
}

/** Makes audio of I/Q. Unless told, it takes the signal for FM, or for USB if the stream is too narrow for that. */
export const DEMODULATOR: Ears<Demodulated> = {
  iq({ facts, emit }) {
    const { sampleRateHz, demodulation = sampleRateHz < NARROWEST_FM_RATE_HZ ? "usb" : "wide-fm" } = facts;
    const demodulator = new AudioDemodulator(sampleRateHz, demodulation);
    const follow = facts.source === "file" && demodulation.endsWith("fm") ? fmFollower(demodulator, facts) : undefined;
    let tunedHz: number | undefined;
    return {
      push(signal, offsetHz) {
        if (offsetHz !== undefined && offsetHz !== tunedHz) demodulator.dialHz = offsetHz;
        tunedHz = offsetHz;
        follow?.(signal, offsetHz);
        const audio = demodulator.push(signal);
        emit({ audio, levelDb: demodulator.levelDb });
      },
    };
  },
};
