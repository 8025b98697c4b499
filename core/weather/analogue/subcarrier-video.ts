import { rotated } from "../../dsp/complex.ts";
import { lowPassTaps } from "../../dsp/fir.ts";
import { mean, variance } from "../../dsp/statistics.ts";
import { StreamFilter } from "../../dsp/stream-filter.ts";
import { Tape, TapeOf } from "../../dsp/tape.ts";
import { SUBCARRIER_HZ } from "../formats.ts";
import { CarrierTracker, TRACKER_REACH } from "./carrier-tracker.ts";
import { filteredAt, interpolated } from "./sampling.ts";
import { VIDEO_RATE_HZ, type Video, type VideoQuality } from "./video.ts";

/** Six cycles, so that the mixer's image sums to nothing. */
const BLOCK = 30;
const BLOCK_SECONDS = BLOCK / VIDEO_RATE_HZ;
const TRANSITION_HZ = 560;
const PRESENT_ABOVE = 3;

/** Synchronous detection of the 2400 Hz subcarrier. Time is counted in its cycles, so Doppler and wow leave no slant. */
export class SubcarrierVideo implements Video {
  private readonly audio = new Tape();
  private readonly sums = { re: new Tape(), im: new Tape() };
  private readonly tracker = new CarrierTracker();
  /** One block of the nominal carrier, real and imaginary, scaled to give a mean. */
  private readonly oscillator: Float32Array[];
  private readonly taps: Float32Array;
  private readonly filter: StreamFilter;
  private readonly video = new Tape();
  /** For each block: the video time at its start, the carrier's strength, and one sample of the noise's power. */
  private readonly clock = new TapeOf<Float64Array>(Float64Array);
  private readonly strength = new Tape();
  private readonly noisePower = new Tape();
  private summedBlocks = 0;

  constructor(
    private readonly carrierHz: number,
    private readonly bandwidthHz = SUBCARRIER_HZ,
  ) {
    this.taps = lowPassTaps(bandwidthHz / VIDEO_RATE_HZ, TRANSITION_HZ / VIDEO_RATE_HZ);
    this.oscillator = [Math.cos, Math.sin].map((part) =>
      new Float32Array(BLOCK).map((_, index) => part((-2 * Math.PI * index * carrierHz) / VIDEO_RATE_HZ) / BLOCK),
    );
    this.filter = new StreamFilter(this.taps);
    for (const tape of [this.sums.re, this.sums.im]) tape.append(new Float32Array(TRACKER_REACH));
  }

  get endSeconds(): number {
    return this.clock.samples[Math.floor(this.video.end / BLOCK) - 1 - this.clock.start] ?? 0;
  }

  get offsetHz(): number {
    return this.carrierHz + this.tracker.rate / BLOCK_SECONDS - SUBCARRIER_HZ;
  }

  push(audio: Float32Array): void {
    this.audio.append(audio);
    this.sumBlocks();
    this.detect();
  }

  read(fromSeconds: number, seconds: number, pixels: number): Float32Array {
    return interpolated(this.video.samples, this.places(fromSeconds + seconds / pixels / 2, seconds / pixels, pixels));
  }

  average(fromSeconds: number, seconds: number, bins: number): Float32Array {
    const edges = this.places(fromSeconds, seconds / bins, bins + 1);
    const { samples } = this.video;
    const out = new Float32Array(bins);
    for (let bin = 0; bin < bins; bin++) {
      out[bin] = mean(samples, Math.max(0, Math.ceil(edges[bin])), Math.min(samples.length, Math.ceil(edges[bin + 1])));
    }
    return out;
  }

  quality(fromSeconds: number, seconds: number): VideoQuality {
    const [from, to] = [fromSeconds, fromSeconds + seconds].map((at) => this.blockAt(at));
    const over = (tape: Tape) => mean(tape.samples, from, to);
    const noisePower = over(this.noisePower);
    const { samples } = this.video;
    let power = 0;
    const end = Math.min(to * BLOCK, samples.length);
    for (let index = from * BLOCK; index < end; index += 7) power += samples[index] ** 2;
    const signal = ((7 * power) / Math.max(1, end - from * BLOCK) - noisePower) / 2;
    const snr = signal / ((noisePower * 1250) / this.bandwidthHz + 1e-20);
    const spikiness = 1 + variance(this.noisePower.samples, from, to) / (noisePower ** 2 + 1e-30);
    return { present: over(this.strength) > PRESENT_ABOVE, snr, noise: Math.sqrt(noisePower), spikiness };
  }

  audioSeconds(videoSeconds: number): number {
    return (this.places(videoSeconds, 0, 1)[0] + this.video.start) / VIDEO_RATE_HZ;
  }

  forgetBefore(seconds: number): void {
    const block = this.clock.start + Math.min(this.blockAt(seconds), Math.floor(this.video.samples.length / BLOCK));
    this.clock.forgetBefore(block);
    this.strength.forgetBefore(block);
    this.noisePower.forgetBefore(block);
    this.video.forgetBefore(block * BLOCK);
  }

  /** Counted from the first block kept. */
  private blockAt(seconds: number): number {
    const clock = this.clock.samples;
    let low = 0;
    for (let high = clock.length - 2; low < high; ) {
      const middle = (low + high + 1) >> 1;
      if (clock[middle] <= seconds) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  /** Where evenly spaced moments lie among the samples kept. */
  private places(firstSeconds: number, stepSeconds: number, count: number): Float64Array {
    const clock = this.clock.samples;
    const places = new Float64Array(count);
    for (let index = 0, block = this.blockAt(firstSeconds); index < count; block++) {
      const startSeconds = clock[block];
      const samplesPerSecond = BLOCK / (clock[block + 1] - startSeconds);
      const isLast = block >= clock.length - 2;
      for (; index < count; index++) {
        const seconds = firstSeconds + index * stepSeconds;
        if (!isLast && seconds >= clock[block + 1]) break;
        places[index] = BLOCK * block + (seconds - startSeconds) * samplesPerSecond;
      }
    }
    return places;
  }

  private nominalTurns(block: number): number {
    return block * BLOCK_SECONDS * this.carrierHz;
  }

  /** The audio from `firstBlock` on, mixed down by an oscillator whose phase is known at the edges of the blocks. */
  private mixed(firstBlock: number, edgeTurns: Float64Array) {
    const turns = new Float32Array((edgeTurns.length - 1) * BLOCK);
    for (let block = 0; block + 1 < edgeTurns.length; block++) {
      const start = edgeTurns[block] - Math.floor(edgeTurns[block]);
      const step = (edgeTurns[block + 1] - edgeTurns[block]) / BLOCK;
      for (let index = 0; index < BLOCK; index++) turns[block * BLOCK + index] = start + index * step;
    }
    const from = firstBlock * BLOCK - this.audio.start;
    const re = this.audio.samples.subarray(from, from + turns.length);
    return rotated({ re, im: new Float32Array(turns.length) }, turns, -1);
  }

  /** The mean of each block, mixed down at the nominal frequency: one table serves all, turned to each one's phase. */
  private sumBlocks(): void {
    const first = this.summedBlocks;
    this.summedBlocks = Math.floor(this.audio.end / BLOCK);
    const starts = new Int32Array(this.summedBlocks - first);
    for (let block = 0; block < starts.length; block++) starts[block] = block * BLOCK;
    const turns = new Float32Array(starts.length);
    for (let block = 0; block < turns.length; block++) turns[block] = this.nominalTurns(first + block) % 1;
    const audio = this.audio.samples.subarray(first * BLOCK - this.audio.start);
    const [re, im] = this.oscillator.map((table) => filteredAt(audio, table, starts));
    const means = rotated({ re, im }, turns, -1);
    this.sums.re.append(means.re);
    this.sums.im.append(means.im);
  }

  private detect(): void {
    const { tracker, sums } = this;
    const first = this.clock.end;
    const count = this.summedBlocks - TRACKER_REACH - first;
    if (count * BLOCK < 2 * this.taps.length) return;
    const edges = new Float64Array(count + 1);
    const strength = new Float32Array(count);
    const [re, im] = [sums.re.samples, sums.im.samples];
    const clock = this.clock.extend(count);
    for (let block = 0; block < count; block++) {
      edges[block] = this.nominalTurns(first + block) + tracker.phase;
      tracker.step(re, im, block + TRACKER_REACH);
      strength[block] = Math.min(tracker.carrierToNoise, 10 * PRESENT_ABOVE);
      // The tracker speaks of the middle of a block, so its last word is half a block old: good for the mixer, but
      // the clock can do better.
      clock[block] = (edges[block] + this.nominalTurns(first + block) + tracker.phase) / 2 / SUBCARRIER_HZ;
    }
    edges[count] = this.nominalTurns(first + count) + tracker.phase;
    const mixed = this.mixed(first, edges);
    this.video.append(this.filter.push(mixed.re));
    this.strength.append(strength);
    this.noisePower.append(this.sampleNoise(mixed.im, count));
    for (const tape of [sums.re, sums.im]) tape.forgetBefore(first + count);
    this.audio.forgetBefore((first + count) * BLOCK);
  }

  /** The quadrature channel holds the same noise as the video and none of the picture. */
  private sampleNoise(quadrature: Float32Array, blocks: number): Float32Array {
    const { taps } = this;
    const starts = new Int32Array(blocks);
    for (let block = 0; block < blocks; block++) {
      // An odd stride, so that the samples fall on every phase of the carrier.
      starts[block] = Math.min(block * BLOCK + (block % 5), quadrature.length - taps.length - (block % 5));
    }
    const powers = filteredAt(quadrature, taps, starts);
    for (let block = 0; block < blocks; block++) powers[block] *= powers[block];
    return powers;
  }
}
