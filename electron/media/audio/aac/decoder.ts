/** Low-complexity AAC. Of HE-AAC it decodes the core, which holds everything below about 5 kHz. */

import { BitReader } from "../../../../core/coding/bit-reader.ts";
import { checkChannelCount } from "../stream.ts";
import { type Channel, readChannel, readChannelPair } from "./channel.ts";
import { FilterBank } from "./filter-bank.ts";
import { FRAME, RATES, type Rate } from "./frame-shape.ts";
import { applyShapingFilter } from "./noise-shaping.ts";

const LOW_COMPLEXITY = 2;
const HIGH_EFFICIENCY = [5, 29];
const [SINGLE, PAIR, LOW_FREQUENCY, DATA, PROGRAMME, FILL, END] = [0, 1, 3, 4, 5, 6, 7];

function skipData(bits: BitReader): void {
  const aligned = bits.read(1);
  const count = bits.read(8);
  const bytes = count === 255 ? count + bits.read(8) : count;
  if (aligned) bits.alignToByte();
  bits.skip(8 * bytes);
}

function skipProgramme(bits: BitReader): void {
  bits.skip(6);
  const [front, side, back, low, data, coupling] = [4, 4, 4, 2, 3, 4].map((width) => bits.read(width));
  for (const width of [4, 4, 3]) if (bits.read(1)) bits.skip(width);
  bits.skip(5 * (front + side + back + coupling) + 4 * (low + data));
  bits.alignToByte();
  bits.skip(8 * bits.read(8));
}

function readChannels(bits: BitReader, rate: Rate): Channel[] {
  const channels: Channel[] = [];
  for (let element = bits.read(3); element !== END; element = bits.read(3)) {
    const tag = bits.read(4);
    if (element === SINGLE || element === LOW_FREQUENCY) channels.push(readChannel(bits, rate));
    else if (element === PAIR) channels.push(...readChannelPair(bits, rate));
    else if (element === FILL) bits.skip(8 * (tag === 15 ? 14 + bits.read(8) : tag));
    else if (element === DATA) skipData(bits);
    else if (element === PROGRAMME) skipProgramme(bits);
    else throw new RangeError("Coupling channels are not supported.");
    if (channels.length > 0) checkChannelCount(channels.length);
  }
  return channels;
}

export class AacDecoder {
  readonly sampleRateHz: number;
  private readonly rate: Rate;
  private readonly banks: FilterBank[] = [];

  /** From the stream's AudioSpecificConfig. */
  constructor(config: Uint8Array) {
    const bits = new BitReader(config);
    let profile = bits.read(5);
    this.rate = RATES[bits.read(4)];
    bits.skip(4);
    if (HIGH_EFFICIENCY.includes(profile)) profile = bits.read(9) & 31;
    if (profile !== LOW_COMPLEXITY || !this.rate || bits.read(1)) throw new Error("it uses a rare profile of AAC");
    this.sampleRateHz = this.rate.hz;
  }

  /** One frame of each channel. Throws `RangeError` for a damaged packet. */
  decode(packet: Uint8Array): Float32Array[] {
    return readChannels(new BitReader(packet), this.rate).map(({ spectrum, filters, shape }, index) => {
      for (const filter of filters) applyShapingFilter(spectrum, filter);
      this.banks[index] ??= new FilterBank();
      return this.banks[index].synthesise(spectrum, shape);
    });
  }

  /** What stands in for a damaged packet, so that the timing holds. */
  silence(): Float32Array[] {
    return this.banks.map(() => new Float32Array(FRAME));
  }
}
