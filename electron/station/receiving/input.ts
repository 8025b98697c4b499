import { Emitter } from "../../../core/emitter.ts";
import type { LiveStream, StreamInfo } from "../../core-process/link/listening.ts";
import type { FeatureContext } from "../feature.ts";
import type { InputStatus } from "./contract.ts";
import type { InputBlock, OtherSource } from "./service.ts";
import { playSimulatedBand } from "./simulated-band/band.ts";
import { listenToSoundCard } from "./sound-card-source.ts";
import { reportSoundIncidents } from "./sound-incidents.ts";
import type { SourceOutlet } from "./source.ts";

const OFF: InputStatus = { source: "off", name: "", health: "off", problem: null };

/** Chooses what the decoders hear: the source in the settings, unless another has taken its place for a while. */
export class Input {
  readonly blocks = new Emitter<InputBlock>();
  status = OFF;
  private readonly mutes = new Set<symbol>();
  private readonly others: { status: InputStatus; stream: LiveStream }[] = [];
  private readonly stopReporting: () => void;
  private stopChosen: (() => Promise<void>) | undefined;
  private switching: Promise<void> = Promise.resolve();
  private stopped = false;

  constructor(private readonly context: FeatureContext<"receiving">) {
    this.stopReporting = reportSoundIncidents(context);
  }

  /** Stops the chosen source and starts it afresh. A burst of changes opens only the last device. */
  restart(): Promise<void> {
    const turn: Promise<void> = this.switching.then(async () => {
      await this.stopChosen?.();
      this.stopChosen = turn === this.switching ? this.startChosen() : undefined;
    });
    this.switching = turn;
    return turn;
  }

  async stop(): Promise<void> {
    this.stopped = true;
    this.stopReporting();
    await Promise.all([this.restart(), ...this.others.map(({ stream }) => stream.close())]);
  }

  mute(): () => void {
    const token = Symbol();
    this.mutes.add(token);
    return () => void this.mutes.delete(token);
  }

  openOther({ name, sampleRateHz, simulated }: OtherSource): LiveStream {
    const stream = this.openStream({ name, sampleRateHz, source: simulated ? "simulated" : "radio" });
    const status: InputStatus = { source: simulated ? "simulated" : "sdr", name, health: "listening", problem: null };
    const other = { status, stream };
    this.others.push(other);
    this.report(status);
    void this.restart();
    return {
      ...stream,
      close: async () => {
        await stream.close();
        if (!this.others.includes(other)) return;
        this.others.splice(this.others.indexOf(other), 1);
        await this.restart();
      },
    };
  }

  private startChosen(): (() => Promise<void>) | undefined {
    const { source, input } = this.context.settings.get("receiving");
    const outlet: SourceOutlet = {
      openStream: (info) => this.openStream(info),
      report: (status) => this.report(status),
    };
    if (this.stopped || this.others.length > 0 || source === "off") {
      this.report(this.others.at(-1)?.status ?? OFF);
      return undefined;
    }
    return source === "simulated"
      ? playSimulatedBand(this.context, outlet)
      : listenToSoundCard(this.context, input, outlet);
  }

  private report(status: InputStatus): void {
    if (status.problem && status.problem !== this.status.problem) this.context.journal.error(status.problem);
    this.status = status;
    this.context.publish("input", status);
  }

  private openStream(info: Omit<StreamInfo, "startMs">): LiveStream {
    const stream = this.context.core.listening.open({ ...info, startMs: this.context.clock.now() });
    let position = 0;
    return {
      ...stream,
      push: (samples) => {
        stream.push(this.mutes.size > 0 ? new Float32Array(samples.length) : samples);
        this.blocks.emit({
          samples,
          sampleRateHz: info.sampleRateHz,
          position,
          simulated: info.source === "simulated",
        });
        position += samples.length;
      },
    };
  }
}
