/** A tone that shows every sample lost from it, or added to it. */

/** No block of audio holds a whole number of its cycles. */
const TONE_HZ = 1237;
const LEVEL = 0.5;
/** A single missing sample misleads the prediction by ten times this at a peak of the tone, and by more elsewhere. */
const TOLERANCE = 0.001;
/** Faults this close together, or with only silence between them, are one break. */
const ONE_BREAK_SECONDS = 0.01;

const stepAt = (sampleRateHz) => (2 * Math.PI * TONE_HZ) / sampleRateHz;

/** Samples `from` onwards. It starts at its peak, so that its first sample can be seen. */
export const toneAt = (from, length, sampleRateHz) =>
  Float32Array.from({ length }, (_, at) => LEVEL * Math.cos(stepAt(sampleRateHz) * (from + at)));

/** Counts the places inside the tone where a sample does not follow from the two before it. */
export class ToneListener {
  /** From the tone's first sample to its last. */
  length = 0;
  private stretches = 0;
  private goodRun = 0;
  private heard = 0;
  private last = 0;
  private beforeLast = 0;

  constructor(private readonly sampleRateHz) {}

  get breaks() {
    return Math.max(0, this.stretches - 1);
  }

  hear(samples) {
    const twiceCosine = 2 * Math.cos(stepAt(this.sampleRateHz));
    const stretchLength = Math.round(ONE_BREAK_SECONDS * this.sampleRateHz);
    for (const sample of samples) {
      const isLoud = Math.abs(sample) > TOLERANCE;
      const follows = Math.abs(sample - twiceCosine * this.last + this.beforeLast) < TOLERANCE;
      this.goodRun = follows && (isLoud || Math.abs(this.last) > TOLERANCE) ? this.goodRun + 1 : 0;
      if (this.goodRun === stretchLength) this.stretches++;
      if (isLoud || this.heard > 0) this.heard++;
      if (isLoud) this.length = this.heard;
      [this.beforeLast, this.last] = [this.last, sample];
    }
  }
}

/** Writes the tone as a transmission is written, and gives how many samples that was. */
export async function playTone(output, seconds, afterEachBlock = () => {}) {
  const blockLength = output.sampleRateHz / 5;
  let written = 0;
  for (; written < seconds * output.sampleRateHz; written += blockLength) {
    await output.write(toneAt(written, blockLength, output.sampleRateHz));
    await afterEachBlock((written + blockLength) / output.sampleRateHz);
  }
  await output.drain();
  return written;
}
