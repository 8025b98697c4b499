import { Emitter } from "../../../core/emitter.ts";
import { messageOf } from "../../../core/fault.ts";
import type { Source } from "../../../drivers/source.ts";
import type { FeatureContext } from "../feature.ts";
import type { InputStatus } from "./contract.ts";
import { Hearing, type HearingOptions } from "./hearing.ts";
import type { InputBlock } from "./service.ts";
import { reportSoundIncidents } from "./sound-incidents.ts";
import { type ChosenSource, SOURCES } from "./source-list.ts";

const OFF: InputStatus = { source: "off", name: "", health: "off", problem: null };
/** Each try may start a process, so a source that stays away is looked for less and less often. */
const RETRY_MS = [500, 1000, 2000, 2000, 5000];

/** The station's input: the source in the settings, unless another has taken its place for a while. */
export class Input {
  readonly blocks = new Emitter<InputBlock>();
  status = OFF;
  private readonly mutes = new Set<symbol>();
  private readonly others: { status: InputStatus; hearing: Hearing }[] = [];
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
    await Promise.all([this.restart(), ...this.others.map(({ hearing }) => hearing.close())]);
  }

  mute(): () => void {
    const token = Symbol();
    this.mutes.add(token);
    return () => void this.mutes.delete(token);
  }

  /** Hears this source in the chosen one's place, until it ends. */
  takeOver(source: Source): Hearing {
    const { name } = source.facts;
    const kind = source.facts.source === "simulated" ? "simulated" : "sdr";
    const status: InputStatus = { source: kind, name, health: "listening", problem: null };
    const other = { status, hearing: new Hearing(this.context, source, { asInput: this.pass }) };
    this.others.push(other);
    this.report(status);
    void this.restart();
    void other.hearing.ended.then((lost) => {
      if (lost) this.context.notify("error", messageOf(lost), lost);
      this.others.splice(this.others.indexOf(other), 1);
      return this.restart();
    });
    return other.hearing;
  }

  private readonly pass: HearingOptions["asInput"] = (samples, position, { facts }) => {
    this.blocks.emit({ samples, sampleRateHz: facts.sampleRateHz, position, simulated: facts.source === "simulated" });
    return this.mutes.size > 0 ? new Float32Array(samples.length) : samples;
  };

  private startChosen(): (() => Promise<void>) | undefined {
    const settings = this.context.settings.get("receiving");
    if (!this.stopped && this.others.length === 0 && settings.source !== "off")
      return this.keepHearing(settings.source, SOURCES[settings.source](this.context, settings));
    this.report(this.others.at(-1)?.status ?? OFF);
    return undefined;
  }

  /** Opens it again whenever it is lost. Returns a function that stops. */
  private keepHearing(kind: InputStatus["source"], { name, open }: ChosenSource): () => Promise<void> {
    const status = { source: kind, name, problem: null };
    let stopped = false;
    let interrupt: () => unknown = () => {};
    let failures = 0;

    const hear = async (): Promise<void> => {
      const source = await open();
      if (stopped) return source.close();
      const hearing = new Hearing(this.context, source, { asInput: this.pass });
      this.report({ ...status, name: source.facts.name, health: "listening" });
      const openedMs = this.context.clock.now();
      interrupt = () => source.close();
      const lost = await hearing.ended;
      await source.close();
      if (this.context.clock.now() - openedMs > Math.max(...RETRY_MS)) failures = 0;
      if (lost) throw lost;
    };

    const run = async (): Promise<void> => {
      this.report({ ...status, health: "opening" });
      while (!stopped) {
        try {
          await hear();
        } catch (error) {
          if (stopped) return;
          this.report({ ...status, health: "failed", problem: messageOf(error) });
          await new Promise<void>((resolve) => {
            const cancel = this.context.clock.after(RETRY_MS[Math.min(failures++, RETRY_MS.length - 1)], resolve);
            interrupt = () => resolve(cancel());
          });
        }
      }
    };

    const running = run();
    return async () => {
      stopped = true;
      await Promise.all([interrupt(), running]);
    };
  }

  private report(status: InputStatus): void {
    if (status.problem && status.problem !== this.status.problem) this.context.journal.error(status.problem);
    this.status = status;
    this.context.publish("input", status);
  }
}
