import { messageOf } from "../../../core/fault.ts";
import { IQ_AUDIO_RATE_HZ } from "../../../core/iq/audio-demodulator.ts";
import type { ChannelOutput } from "../../../core/signals/live-channel.ts";
import type { Sdr, SdrStream } from "../../../drivers/sdr/sdr.ts";
import { CoreLost } from "../../core-process/link/core-process.ts";
import type { LiveStream } from "../../core-process/link/listening.ts";
import type { FeatureContext } from "../feature.ts";
import type { DongleOrder, DongleStatus } from "./contract.ts";

const DONGLE_RATE_HZ = 1_024_000;
/** The dongle is tuned this far below the signal, which keeps it clear of the spike at the centre. */
const DONGLE_OFFSET_HZ = 250_000;
const BATCH_BYTES = DONGLE_RATE_HZ / 5;
/** A minute of samples. A computer that falls further behind than this will not catch up. */
const MOST_BATCHES_WAITING = 600;
const RETRY_MS = 2000;
const OVERLOAD_SHARE = 0.02;
const TUNER_FLOOR_HZ = 24e6;
export const DONGLE_NAME = "RTL-SDR";

/** One spell of reception through the dongle, from tuning to the last picture. It survives a replugged cable. */
export class DongleReception {
  status: DongleStatus;
  stopped = false;
  private stream: SdrStream | undefined;
  private audio: LiveStream | undefined;
  private relay: ReturnType<FeatureContext<"weather">["core"]["listening"]["relay"]> | undefined;
  private batch: Uint8Array[] = [];
  private batchBytes = 0;
  private waiting = 0;
  private warnedOfBacklog = false;
  private toldOfFault = false;
  private batches = 0;
  private offsetHz = DONGLE_OFFSET_HZ;
  private readonly cleanups: (() => void)[] = [];
  private cancelRetry = () => {};

  constructor(
    private readonly context: FeatureContext<"weather">,
    private readonly sdr: Sdr,
    readonly order: DongleOrder,
  ) {
    this.status = { ...order, tunerName: DONGLE_NAME, levelDb: null, overloaded: false, problem: null };
  }

  async start(): Promise<void> {
    const { core, host, services } = this.context;
    this.cleanups.push(
      core.onTold("weather", (event) => this.relay?.announce({ listener: "weather", firstSample: 0, event })),
      core.onRestart(() => void this.openChannel().catch(this.onCoreFault)),
      host.keepAwake("Receiving with the dongle"),
    );
    await this.openChannel();
    await this.connect();
    if (this.order.signal !== "lrpt")
      this.audio = services.receiving.openSource({ name: DONGLE_NAME, sampleRateHz: IQ_AUDIO_RATE_HZ });
  }

  retune(frequencyHz: number): void {
    if (this.stopped) return;
    this.offsetHz = DONGLE_OFFSET_HZ + frequencyHz - this.order.frequencyHz;
    this.context.core.ask("weather", "retune", this.offsetHz).catch(this.onCoreFault);
  }

  async stop(): Promise<void> {
    this.stopped = true;
    this.cancelRetry();
    await this.stream?.close();
    this.sendBatch();
    await this.context.core.ask("weather", "close", null).catch(this.onCoreFault);
    await this.audio?.close();
    this.relay?.end();
    for (const cleanup of this.cleanups) cleanup();
    await this.sdr.release();
  }

  private openChannel(): Promise<void> {
    const { core, clock } = this.context;
    const { signal } = this.order;
    this.relay?.end();
    this.relay = core.listening.relay({
      source: "radio",
      name: DONGLE_NAME,
      sampleRateHz: DONGLE_RATE_HZ,
      startMs: clock.now(),
    });
    const demodulation = signal === "apt" ? "wide-fm" : signal;
    return core.ask("weather", "open", { rateHz: DONGLE_RATE_HZ, demodulation, offsetHz: this.offsetHz });
  }

  private async connect(): Promise<void> {
    const { gainDb, correctionPpm, biasTee, directSampling } = this.context.settings.get("weather");
    const centreHz = this.order.frequencyHz - DONGLE_OFFSET_HZ;
    const tuning = { centreHz, sampleRateHz: DONGLE_RATE_HZ, gainDb, correctionPpm, biasTee };
    const stream = await this.sdr.open(
      { ...tuning, directSampling: directSampling && centreHz < TUNER_FLOOR_HZ },
      { onSamples: (bytes) => this.onSamples(bytes), onLost: (problem) => this.onLost(problem) },
    );
    this.stream = stream;
    if (this.stopped) return stream.close();
    this.report({ tunerName: stream.tunerName, problem: null });
  }

  private onLost(problem: string): void {
    if (this.stopped) return;
    if (!this.status.problem) this.context.notify("error", problem);
    this.sendBatch();
    // Half a sample left over would swap I and Q in the next stream.
    this.batch = [];
    this.batchBytes = 0;
    this.report({ problem, levelDb: null });
    const retry = () => this.connect().catch((error) => this.onLost(messageOf(error)));
    this.cancelRetry = this.context.clock.after(RETRY_MS, retry);
  }

  /** `onRestart` sees to a lost core. Any other fault may come with every batch, so it is told once. */
  private readonly onCoreFault = (error: unknown): void => {
    if (error instanceof CoreLost || this.toldOfFault) return;
    this.toldOfFault = true;
    this.context.notify(
      "error",
      `The dongle's signal could not be processed (${messageOf(error)}). Start it again.`,
      error,
    );
  };

  private onSamples(bytes: Uint8Array): void {
    this.batch.push(bytes);
    this.batchBytes += bytes.length;
    if (this.batchBytes >= BATCH_BYTES) this.sendBatch();
  }

  private sendBatch(): void {
    const all = Buffer.concat(this.batch);
    const whole = all.length - (all.length % 2);
    this.batch = [all.subarray(whole)];
    this.batchBytes = all.length - whole;
    if (whole === 0) return;
    if (this.waiting === 0) this.warnedOfBacklog = false;
    if (this.waiting >= MOST_BATCHES_WAITING) {
      if (this.warnedOfBacklog) return;
      this.warnedOfBacklog = true;
      this.context.notify("warning", "This computer cannot keep up with the dongle. Close other programs.");
      return;
    }
    this.waiting++;
    this.context.core
      .ask("weather", "push", all.subarray(0, whole))
      .then((output) => output && this.onOutput(output))
      .catch(this.onCoreFault)
      .finally(() => this.waiting--);
  }

  private onOutput({ audio, levelDb, clipped }: ChannelOutput): void {
    if (audio.length > 0) this.audio?.push(audio);
    if (this.batches++ % 5 === 0) this.report({ levelDb, overloaded: clipped > OVERLOAD_SHARE });
  }

  private report(changes: Partial<DongleStatus>): void {
    this.status = { ...this.status, ...changes };
    if (!this.stopped) this.context.publish("dongle", this.status);
  }
}
