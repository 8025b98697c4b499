import { filtered } from "./fir.ts";
import { Tape } from "./tape.ts";

/** Symmetric taps on a stream. Output n belongs to input n, and comes as soon as the inputs round it have. */
export class StreamFilter {
  private readonly input = new Tape();
  private readonly reach: number;
  private made = 0;

  constructor(private readonly taps: Float32Array) {
    this.reach = taps.length >> 1;
  }

  push(block: Float32Array): Float32Array {
    const { input } = this;
    input.append(block);
    const end = Math.max(this.made, input.end - this.reach);
    const output = filtered(input.samples, this.taps).subarray(this.made - input.start, end - input.start);
    this.made = end;
    input.forgetBefore(end - this.reach);
    return output;
  }
}
