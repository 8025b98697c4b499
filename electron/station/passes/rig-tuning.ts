import { messageOf } from "../../../core/fault.ts";
import { formatMegahertz } from "../../../core/radio/frequency.ts";
import type { Channel } from "../../../core/radio/satellite-list.ts";
import { DopplerTuner, isOnChannel, putBack, type Rigs, takeSnapshot } from "./doppler-tuner.ts";
import type { Equipment } from "./equipment.ts";
import type { TuningState } from "./status.ts";
import { type PassLog, RETRY_TUNING_MS, type Tuning } from "./tuning.ts";

/** A rig's daemon may answer from its cache for this long. */
const LATE_READING_MS = 3000;
const YIELDED = "The radio was tuned away from the satellite, so it was left to you.";

/** Borrows the rig for a pass, but never from an operator who is using it, and puts it back as it was. */
export class RigTuning implements Tuning {
  state: TuningState = "early";
  spotHz = 0;
  private tuner: DopplerTuner | null = null;
  private retryAtMs = 0;
  private astraySinceMs: number | undefined;
  private setUpAs = "";

  constructor(
    private readonly equipment: Equipment,
    private readonly log: PassLog,
  ) {}

  get dials() {
    return this.tuner?.dials ?? null;
  }

  levelDb = () => null;

  async follow(channel: Channel, rangeRate: number, nowMs: number): Promise<void> {
    if (this.state === "yielded" || nowMs < this.retryAtMs) return;
    try {
      const setUp = [channel.id, channel.downlinkMode, channel.uplinkMode, channel.toneHz].join();
      if (!this.tuner || (setUp !== this.setUpAs && !this.equipment.isTransmitting())) {
        if (await this.take(channel, rangeRate)) this.setUpAs = setUp;
        this.checkDial(nowMs);
        return;
      }
      const spotBefore = this.spotHz;
      this.tuner.spotHz = spotBefore;
      const stayed = await this.tuner.follow(channel, rangeRate, nowMs, this.equipment.isTransmitting());
      this.spotHz += this.tuner.spotHz - spotBefore;
      if (stayed) this.checkDial(nowMs);
      else this.letGo();
    } catch (error) {
      [this.state, this.tuner, this.retryAtMs] = ["failed", null, nowMs + RETRY_TUNING_MS];
      this.log.note("warning", messageOf(error));
    }
  }

  async release(): Promise<void> {
    const { report } = this.log;
    const rigs = this.rigs(report.channel);
    if (!report.rigFound || !rigs) return;
    try {
      const inUse = this.equipment.isTransmitting() || (!report.attended && this.equipment.operatorHasRig());
      // After a restart or a fault the rig may have been put to other use meanwhile.
      if (inUse || !(await isOnChannel(rigs, report.channel)))
        this.log.note("info", "The radio was in use at the end, so it was left as it was.");
      else await putBack(rigs, report.rigFound);
    } catch (error) {
      this.log.note("warning", `The radio could not be put back. ${messageOf(error)}`);
    }
    report.rigFound = null;
    this.log.save();
  }

  private rigs(channel: Channel): Rigs | null {
    return this.equipment.rigs(this.log.report.attended && channel.uplinkHz !== null);
  }

  private async take(channel: Channel, rangeRate: number): Promise<boolean> {
    const { report } = this.log;
    const rigs = this.rigs(channel);
    if (!rigs) {
      this.state = "manual";
      return false;
    }
    if (this.equipment.isTransmitting() || (!report.attended && this.equipment.operatorHasRig())) {
      this.state = "busy";
      if (!report.attended) this.log.note("warning", "The radio was in use, so it was not tuned to the satellite.");
      return false;
    }
    if (!this.tuner && report.rigFound && !(await isOnChannel(rigs, report.channel))) report.rigFound = null;
    // What was found before a restart or a change of channel is still what has to be put back.
    report.rigFound = { ...(await takeSnapshot(rigs, channel)), ...report.rigFound };
    report.channel = channel;
    this.log.save();
    const tuner = new DopplerTuner(rigs);
    tuner.spotHz = this.spotHz;
    await tuner.begin(channel, rangeRate);
    [this.state, this.tuner] = ["tuned", tuner];
    return true;
  }

  private checkDial(nowMs: number): void {
    if (!this.tuner || this.state === "busy") return;
    const { strayHz } = this.tuner;
    this.state = strayHz === null ? "tuned" : "astray";
    this.astraySinceMs = strayHz === null ? undefined : (this.astraySinceMs ?? nowMs);
    if (strayHz === null || nowMs - (this.astraySinceMs ?? nowMs) < LATE_READING_MS) return;
    this.log.note(
      "warning",
      `The radio stays on ${formatMegahertz(strayHz)} MHz. Check that it has the satellite's band, and is not locked.`,
    );
  }

  private letGo(): void {
    [this.state, this.tuner, this.spotHz, this.log.report.rigFound] = ["yielded", null, 0, null];
    this.log.note("warning", YIELDED);
  }
}
