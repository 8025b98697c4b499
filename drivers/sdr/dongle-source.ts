import type { Clock } from "../../core/clock.ts";
import { messageOf } from "../../core/fault.ts";
import type { StreamFacts } from "../../core/signals/stream.ts";
import { FedSource, type Source } from "../source.ts";
import type { Sdr, SdrStream, SdrTuning } from "./sdr.ts";

export const DONGLE_NAME = "RTL-SDR";
const RATE_HZ = 1_024_000;
/** The dongle is tuned this far below the signal, which keeps it clear of the spike at the centre. */
const OFFSET_HZ = 250_000;
const TUNER_FLOOR_HZ = 24e6;
const BLOCK_BYTES = RATE_HZ / 5;
const RETRY_MS = 2000;
/** Doppler changes by at most 200 Hz a second at 70 cm; anything faster is the operator tuning. */
const STEEPEST_HZ_PER_SECOND = 400;
const LONGEST_GLIDE_SECONDS = 2;
const GAUGE = { everyBlocks: 5, bytes: 4096, overloadShare: 0.02 };

export interface DongleHealth {
  tunerName: string;
  /** Of full scale, in the whole band. */
  levelDb: number | null;
  overloaded: boolean;
  /** Set while the stream is broken and being sought again. */
  problem: string | null;
}

export interface DongleSetup {
  clock: Clock;
  wanted: Pick<StreamFacts, "satellite" | "demodulation"> & { frequencyHz: number };
  /** Asked at each connection. */
  tuning(): Omit<SdrTuning, "centreHz" | "sampleRateHz">;
  onHealth(changes: Partial<DongleHealth>): void;
}

function gauge(bytes: Uint8Array): Partial<DongleHealth> {
  let [power, clipped] = [0, 0];
  for (const byte of bytes) {
    power += ((byte - 127.5) / 128) ** 2;
    if (byte === 0 || byte === 255) clipped++;
  }
  const levelDb = 10 * Math.log10((2 * power) / bytes.length);
  return { levelDb, overloaded: clipped / bytes.length > GAUGE.overloadShare };
}

/** An SDR's I/Q round one frequency. The stream goes on across a replugged cable. */
export class DongleSource implements Source {
  readonly facts: StreamFacts;
  readonly blocks;
  private readonly feed: FedSource;
  private stream: SdrStream | undefined;
  private unsent: Uint8Array[] = [];
  private unsentBytes = 0;
  private blockCount = 0;
  private seconds = 0;
  private tuned = { offsetHz: OFFSET_HZ, atSeconds: 0, hzPerSecond: 0 };
  private closed = false;
  private cancelRetry = () => {};

  constructor(
    private readonly sdr: Sdr,
    private readonly setup: DongleSetup,
  ) {
    this.facts = {
      name: DONGLE_NAME,
      source: "radio",
      form: "iq",
      iqFormat: "cu8",
      sampleRateHz: RATE_HZ,
      ...setup.wanted,
    };
    this.feed = new FedSource(this.facts);
    this.blocks = this.feed.blocks;
  }

  async connect(): Promise<void> {
    const centreHz = this.setup.wanted.frequencyHz - OFFSET_HZ;
    const { gainDb, correctionPpm, biasTee, directSampling } = this.setup.tuning();
    const tuning = { centreHz, sampleRateHz: RATE_HZ, gainDb, correctionPpm, biasTee };
    this.stream = await this.sdr.open(
      { ...tuning, directSampling: directSampling && centreHz < TUNER_FLOOR_HZ },
      { onSamples: (bytes) => this.onSamples(bytes), onLost: (problem) => this.onLost(problem) },
    );
    if (this.closed) return this.stream.close();
    this.setup.onHealth({ tunerName: this.stream.tunerName, problem: null });
  }

  /** Between corrections the tuning glides on at their pace, because steps would show as bars in an SSB picture. */
  retune(frequencyHz: number): void {
    const offsetHz = OFFSET_HZ + frequencyHz - this.setup.wanted.frequencyHz;
    const pace = (offsetHz - this.tuned.offsetHz) / (this.seconds - this.tuned.atSeconds);
    this.tuned = { offsetHz, atSeconds: this.seconds, hzPerSecond: Math.abs(pace) < STEEPEST_HZ_PER_SECOND ? pace : 0 };
  }

  async close(): Promise<void> {
    this.closed = true;
    this.cancelRetry();
    try {
      await this.stream?.close();
      this.sendBlock();
    } finally {
      this.feed.end();
    }
    await this.sdr.release();
  }

  private onLost(problem: string): void {
    if (this.closed) return;
    this.sendBlock();
    // Half a sample left over would swap I and Q in the next stream.
    [this.unsent, this.unsentBytes] = [[], 0];
    this.setup.onHealth({ problem, levelDb: null });
    const retry = () => this.connect().catch((error) => this.onLost(messageOf(error)));
    this.cancelRetry = this.setup.clock.after(RETRY_MS, retry);
  }

  private onSamples(bytes: Uint8Array): void {
    this.unsent.push(bytes);
    this.unsentBytes += bytes.length;
    if (this.unsentBytes >= BLOCK_BYTES) this.sendBlock();
  }

  private sendBlock(): void {
    const all = Buffer.concat(this.unsent);
    const length = all.length >> 1;
    [this.unsent, this.unsentBytes] = [[all.subarray(2 * length)], all.length % 2];
    if (length === 0) return;
    const { offsetHz, atSeconds, hzPerSecond } = this.tuned;
    const glideSeconds = Math.min(LONGEST_GLIDE_SECONDS, this.seconds + length / RATE_HZ / 2 - atSeconds);
    this.seconds += length / RATE_HZ;
    this.feed.push(all.subarray(0, 2 * length), offsetHz + hzPerSecond * glideSeconds);
    if (this.blockCount++ % GAUGE.everyBlocks === 0) this.setup.onHealth(gauge(all.subarray(0, GAUGE.bytes)));
  }
}
