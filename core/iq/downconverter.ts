import { type ComplexSignal, rotated } from "../dsp/complex.ts";
import { Resampler } from "../dsp/resampler.ts";

/** An oscillator whose frequency can change between blocks without a jump in phase. */
export class Mixer {
  private phase = 0;

  /** Moves what lies at `cyclesPerSample` to zero. */
  shift(signal: ComplexSignal, cyclesPerSample: number): ComplexSignal {
    const turns = new Float32Array(signal.re.length);
    for (let index = 0; index < turns.length; index++) {
      const phase = this.phase + index * cyclesPerSample;
      turns[index] = phase - Math.floor(phase);
    }
    this.phase = (this.phase + turns.length * cyclesPerSample) % 1;
    return rotated(signal, turns, -1);
  }
}

/** Picks one channel out of wide I/Q. */
export class Downconverter {
  /** The channel's centre, from the centre of the input. */
  centreHz = 0;
  private readonly mixer = new Mixer();
  private readonly re: Resampler;
  private readonly im: Resampler;

  constructor(
    private readonly fromHz: number,
    toHz: number,
    halfWidthHz: number,
  ) {
    const passHz = Math.min(halfWidthHz, 0.42 * fromHz);
    this.re = new Resampler(fromHz, toHz, passHz);
    this.im = new Resampler(fromHz, toHz, passHz);
  }

  push(signal: ComplexSignal): ComplexSignal {
    const { re, im } = this.mixer.shift(signal, this.centreHz / this.fromHz);
    return { re: this.re.push(re), im: this.im.push(im) };
  }
}
