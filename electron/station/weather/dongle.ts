import { DONGLE_NAME, type DongleHealth, DongleSource } from "../../../drivers/sdr/dongle-source.ts";
import type { Sdr } from "../../../drivers/sdr/sdr.ts";
import type { FeatureContext } from "../feature.ts";
import { Hearing } from "../receiving/hearing.ts";
import type { DongleOrder, DongleStatus } from "./contract.ts";

/** One spell of reception through the dongle, from tuning to the last picture. */
export class DongleReception {
  readonly source: DongleSource;
  status: DongleStatus;
  stopped = false;
  private hearing: Hearing | undefined;
  private channelDb: number | undefined;
  private readonly cleanups: (() => void)[] = [];

  constructor(
    private readonly context: FeatureContext<"weather">,
    sdr: Sdr,
    order: DongleOrder,
  ) {
    const { signal, frequencyHz, satellite } = order;
    const demodulation = signal === "lrpt" ? undefined : signal === "apt" ? "wide-fm" : signal;
    this.status = { ...order, tunerName: DONGLE_NAME, levelDb: null, overloaded: false, problem: null };
    this.source = new DongleSource(sdr, {
      clock: context.clock,
      wanted: { frequencyHz, satellite, demodulation },
      tuning: () => context.settings.get("weather"),
      onHealth: (changes) => this.report(changes),
    });
  }

  /** Audio takes the sound card's place as the input. LRPT is heard beside it. */
  async start(): Promise<void> {
    const { core, host, services } = this.context;
    this.cleanups.push(
      host.keepAwake("Receiving with the dongle"),
      core.listening.on("demodulator", ({ levelDb }, { streamId }) => {
        if (streamId === this.hearing?.stream.id) this.channelDb = levelDb;
      }),
    );
    await this.source.connect();
    this.hearing = this.source.facts.demodulation
      ? services.receiving.takeInput(this.source)
      : new Hearing(this.context, this.source, { choice: { modeId: this.status.signal } });
  }

  async stop(): Promise<void> {
    this.stopped = true;
    for (const cleanup of this.cleanups) cleanup();
    await (this.hearing ?? this.source).close();
  }

  private report(changes: Partial<DongleHealth>): void {
    if (changes.problem && !this.status.problem) this.context.notify("error", changes.problem);
    // Where there is a channel, its level is the one that matters.
    const inChannel = typeof changes.levelDb === "number" && this.source.facts.demodulation;
    this.status = { ...this.status, ...changes, ...(inChannel && { levelDb: this.channelDb ?? null }) };
    if (!this.stopped) this.context.publish("dongle", this.status);
  }
}
