import { clamp } from "../../core/dsp/statistics.ts";

/** From the dark of the tube through blue to the amber of its afterglow. */
const PALETTE = [
  [5, 7, 10],
  [12, 28, 60],
  [30, 84, 150],
  [150, 140, 120],
  [245, 180, 60],
  [255, 248, 225],
];
/** In the spectrum's half decibels. */
const SPAN = { least: 60, most: 100, belowNoise: 8 };
const FOLLOW = 0.04;
const TRACE_SMOOTHING = 0.35;

function colourOf(height: number): number[] {
  const place = height * (PALETTE.length - 1);
  const below = Math.min(PALETTE.length - 2, Math.floor(place));
  return [...PALETTE[below].map((part, at) => part + (PALETTE[below + 1][at] - part) * (place - below)), 255];
}

const COLOURS = Array.from({ length: 256 }, (_, step) => colourOf(step / 255));

/** Scrolls spectra down a canvas. It follows the noise and the peaks, so it needs no gain control. */
export class WaterfallPainter {
  private readonly context: CanvasRenderingContext2D;
  private readonly image: ImageData;
  private readonly trace: Float32Array;
  private levels: { noise: number; peak: number } | undefined;

  constructor(canvas: HTMLCanvasElement) {
    this.context = canvas.getContext("2d") as CanvasRenderingContext2D;
    this.image = new ImageData(canvas.width, canvas.height);
    this.trace = new Float32Array(canvas.width);
  }

  /** Returns the smoothed spectrum, from 0 to 1. */
  add(spectrum: Uint8Array): Float32Array {
    const { floor, span } = this.scaleFor(spectrum);
    const { data, width } = this.image;
    data.copyWithin(4 * width, 0);
    spectrum.forEach((level, bin) => {
      const height = clamp((level - floor) / span, 0, 1);
      data.set(COLOURS[Math.round(255 * height)], 4 * bin);
      this.trace[bin] += TRACE_SMOOTHING * (height - this.trace[bin]);
    });
    this.context.putImageData(this.image, 0, 0);
    return this.trace;
  }

  private scaleFor(spectrum: Uint8Array): { floor: number; span: number } {
    const sorted = spectrum.toSorted();
    const now = { noise: sorted[sorted.length >> 2], peak: sorted[sorted.length - 1] };
    const { noise, peak } = this.levels ?? now;
    this.levels = {
      noise: noise + FOLLOW * (now.noise - noise),
      peak: Math.max(now.peak, peak + FOLLOW * (now.peak - peak)),
    };
    const floor = Math.max(0, this.levels.noise - SPAN.belowNoise, this.levels.peak - SPAN.most);
    return { floor, span: Math.max(SPAN.least, this.levels.peak - floor) };
  }
}
