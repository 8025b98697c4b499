import { blankSignal, type ComplexSignal } from "../../dsp/complex.ts";

interface SampleFormat {
  /** Of one I or Q. */
  bytes: number;
  /** What files in this format are called, besides its own name. */
  extensions: string[];
  view(buffer: ArrayBufferLike): ArrayLike<number>;
  zero: number;
  fullScale: number;
}

// biome-ignore format: a table
export const IQ_FORMATS = {
  cu8: { bytes: 1, extensions: ["u8", "complex16u"], view: (buffer) => new Uint8Array(buffer), zero: 127.5, fullScale: 128 },
  cs8: { bytes: 1, extensions: ["s8", "ci8", "complex16s"], view: (buffer) => new Int8Array(buffer), zero: 0, fullScale: 128 },
  cs16: { bytes: 2, extensions: ["s16", "ci16", "sc16"], view: (buffer) => new Int16Array(buffer), zero: 0, fullScale: 32_768 },
  cf32: { bytes: 4, extensions: ["f32", "fc32", "cfile"], view: (buffer) => new Float32Array(buffer), zero: 0, fullScale: 1 },
} satisfies Record<string, SampleFormat>;

export type IqFormat = keyof typeof IQ_FORMATS;
export const IQ_FORMAT_IDS = Object.keys(IQ_FORMATS) as IqFormat[];

export const iqFormatNamed = (name: string): IqFormat | undefined =>
  IQ_FORMAT_IDS.find((id) => id === name || (IQ_FORMATS[id].extensions as string[]).includes(name));

/** Turns a stream of bytes, cut anywhere, into I and Q. */
export class IqReader {
  private leftover = new Uint8Array(0);

  constructor(private readonly format: IqFormat) {}

  push(bytes: Uint8Array): ComplexSignal {
    const { bytes: size, view, zero, fullScale } = IQ_FORMATS[this.format];
    const total = this.leftover.length + bytes.length;
    const count = Math.floor(total / (2 * size));
    const joined = new Uint8Array((count + 1) * 2 * size);
    joined.set(this.leftover);
    joined.set(bytes, this.leftover.length);
    this.leftover = joined.slice(count * 2 * size, total);
    const values = view(joined.buffer);
    const { re, im } = blankSignal(count);
    const gain = 1 / fullScale;
    for (let index = 0; index < count; index++) {
      const i = (values[2 * index] - zero) * gain;
      const q = (values[2 * index + 1] - zero) * gain;
      // One infinity or NaN in a float file would stay in the filters for good.
      if (!(i * i + q * q < 1e20)) continue;
      re[index] = i;
      im[index] = q;
    }
    return { re, im };
  }
}

/** Read in the wrong format, samples fill the whole range; in the right one they gather round zero. */
export function guessIqFormat(head: Uint8Array): IqFormat {
  const spread = (format: IqFormat) => {
    const { re, im } = new IqReader(format).push(head);
    const sizes = re.map((i, index) => Math.hypot(i, im[index]));
    if (format === "cf32") return sizes.filter((size) => size > 1e-9 && size < 4e4).length > 0.95 * re.length ? 0 : 9;
    return sizes.reduce((sum, size) => sum + size, 0) / sizes.length + (format === "cs16" ? 0.02 : 0);
  };
  return IQ_FORMAT_IDS.reduce((best, format) => (spread(format) < spread(best) ? format : best));
}
