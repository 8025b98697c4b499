import { AudioDemodulator, type Demodulation } from "../iq/audio-demodulator.ts";
import { IqReader } from "../iq/iq-reader.ts";
import { LrptReceiver } from "../weather/lrpt/receiver.ts";
import type { EmitWeather } from "../weather/picture.ts";

export interface ChannelSetup {
  rateHz: number;
  demodulation: Demodulation | "lrpt";
  /** The signal's place from the centre of the I/Q. */
  offsetHz: number;
}

export interface ChannelOutput {
  audio: Float32Array;
  /** Of full scale: in the channel for audio, and in the whole band for LRPT. */
  levelDb: number;
  /** The share of samples at the ends of the dongle's range. */
  clipped: number;
}

/** Doppler changes by at most 200 Hz a second at 70 cm; anything faster is the operator tuning. */
const STEEPEST_HZ_PER_SECOND = 400;
const LONGEST_GLIDE_SECONDS = 2;
const LEVEL_SAMPLES = 4096;

function gauge(bytes: Uint8Array): Omit<ChannelOutput, "audio"> {
  let [power, clipped] = [0, 0];
  for (let index = 0; index < bytes.length; index++) {
    power += ((bytes[index] - 127.5) / 128) ** 2;
    if (bytes[index] === 0 || bytes[index] === 255) clipped++;
  }
  return { levelDb: 10 * Math.log10((2 * power) / bytes.length), clipped: clipped / bytes.length };
}

/** One channel of a dongle's stream, with Doppler taken out. */
export class LiveChannel {
  private readonly reader = new IqReader("cu8");
  private readonly receiver: LrptReceiver | AudioDemodulator;
  private seconds = 0;
  private tuned: { hz: number; atSeconds: number; hzPerSecond: number };

  constructor(
    private readonly setup: ChannelSetup,
    emit: EmitWeather,
  ) {
    const { rateHz, demodulation, offsetHz } = setup;
    this.receiver =
      demodulation === "lrpt" ? new LrptReceiver(rateHz, emit) : new AudioDemodulator(rateHz, demodulation);
    this.tuned = { hz: offsetHz, atSeconds: 0, hzPerSecond: 0 };
  }

  /** Between corrections the tuning glides on at their pace, because steps would show as bars in an SSB picture. */
  retune(offsetHz: number): void {
    const pace = (offsetHz - this.tuned.hz) / (this.seconds - this.tuned.atSeconds);
    this.tuned = {
      hz: offsetHz,
      atSeconds: this.seconds,
      hzPerSecond: Math.abs(pace) < STEEPEST_HZ_PER_SECOND ? pace : 0,
    };
  }

  push(bytes: Uint8Array): ChannelOutput {
    const { receiver, tuned } = this;
    const signal = this.reader.push(bytes);
    const seconds = signal.re.length / this.setup.rateHz;
    const glide = Math.min(LONGEST_GLIDE_SECONDS, this.seconds + seconds / 2 - tuned.atSeconds);
    const hz = tuned.hz + tuned.hzPerSecond * glide;
    this.seconds += seconds;
    const { clipped, levelDb } = gauge(bytes.subarray(0, LEVEL_SAMPLES));
    if (receiver instanceof AudioDemodulator) {
      receiver.dialHz = hz;
      return { audio: receiver.push(signal), levelDb: receiver.levelDb, clipped };
    }
    receiver.expectedHz = hz;
    receiver.push(signal);
    return { audio: new Float32Array(0), levelDb, clipped };
  }

  end(): void {
    if (this.receiver instanceof LrptReceiver) this.receiver.end();
  }
}
