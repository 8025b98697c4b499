import type { ComplexSignal } from "../dsp/complex.ts";
import { AudioDemodulator, type Demodulation } from "../iq/audio-demodulator.ts";
import { Spectrum } from "../iq/spectrum.ts";
import { LOWEST_LRPT_RATE_HZ, LrptReceiver } from "../weather/lrpt/receiver.ts";
import type { EmitWeather } from "../weather/picture.ts";

export interface IqRecordingOptions {
  /** Left out, the recording is tried as LRPT and as FM, wide or narrow as its spectrum shows; or, if it is too narrow for those, as USB. */
  demodulation?: Demodulation | "lrpt";
  /** The signal's place from the centre (for SSB, the dial's); found from the spectrum when left out. */
  offsetHz?: number;
}

const NARROWEST_FM_RATE_HZ = 22_000;
const RETUNE_SECONDS = 0.25;
const NARROW_HZ = 14_000;
const WIDE_HZ = 40_000;

/** Whatever an I/Q recording holds: LRPT comes out as pictures, and anything else as audio for the other decoders. */
export class IqRecordingDecoder {
  private readonly lrpt: LrptReceiver | null = null;
  private readonly demodulator: AudioDemodulator | null = null;
  private readonly spectrum: Spectrum;
  private readonly options: IqRecordingOptions;
  private samplesToRetune = 0;
  private wide = true;

  constructor(
    private readonly rateHz: number,
    emit: EmitWeather,
    options: IqRecordingOptions = {},
  ) {
    const { offsetHz, demodulation = rateHz < NARROWEST_FM_RATE_HZ ? "usb" : undefined } = options;
    this.options = { offsetHz, demodulation };
    this.spectrum = new Spectrum(rateHz);
    if (demodulation === "lrpt" || (!demodulation && rateHz >= LOWEST_LRPT_RATE_HZ)) {
      this.lrpt = new LrptReceiver(rateHz, emit);
      this.lrpt.expectedHz = offsetHz ?? null;
    }
    if (demodulation !== "lrpt") {
      this.demodulator = new AudioDemodulator(rateHz, demodulation ?? "wide-fm");
      this.demodulator.dialHz = offsetHz ?? 0;
    }
  }

  /** Returns the audio, of which there is none once LRPT has been found. */
  push(signal: ComplexSignal): Float32Array {
    this.lrpt?.push(signal);
    if (!this.demodulator || this.lrpt?.goodFrames) return new Float32Array(0);
    if (this.samplesToRetune <= 0) this.retune(this.demodulator, signal);
    this.samplesToRetune -= signal.re.length;
    return this.demodulator.push(signal);
  }

  end(): void {
    this.lrpt?.end();
  }

  /** Following the middle of the FM signal's spectrum takes the Doppler shift out. */
  private retune(demodulator: AudioDemodulator, signal: ComplexSignal): void {
    const { demodulation, offsetHz } = this.options;
    this.samplesToRetune = RETUNE_SECONDS * this.rateHz;
    if (demodulation === "usb" || demodulation === "lsb") return;
    this.spectrum.observe(signal);
    const [narrow, wide] = [NARROW_HZ, WIDE_HZ].map((width) => this.spectrum.strongest(width));
    this.wide = demodulation ? demodulation === "wide-fm" : wide.excess > (this.wide ? 1.1 : 1.3) * narrow.excess;
    demodulator.choose(this.wide ? "wide-fm" : "fm");
    const { centreHz } = this.wide ? wide : narrow;
    if (offsetHz === undefined || Math.abs(centreHz - offsetHz) < NARROW_HZ) demodulator.dialHz = centreHz;
  }
}
