import { messageOf } from "../../../core/fault.ts";
import { dialsFor } from "../../../core/orbit/doppler.ts";
import { type Look, type Observer, separationDeg } from "../../../core/orbit/observer.ts";
import { Orbit } from "../../../core/orbit/orbit.ts";
import { addNote, type PassReport } from "../../../core/orbit/pass-report.ts";
import type { RotorPlan } from "../../../core/orbit/rotor/plan.ts";
import type { Channel } from "../../../core/radio/satellite-list.ts";
import { DongleTuning } from "./dongle-tuning.ts";
import { LEFT_CHANNEL_HZ } from "./doppler-tuner.ts";
import type { Equipment } from "./equipment.ts";
import { RigTuning } from "./rig-tuning.ts";
import type { Tracking } from "./status.ts";
import type { PassLog, Tuning } from "./tuning.ts";

/** Rise and set are only as good as the elements, so listening starts early and ends late. */
export const LISTEN_MARGIN_MS = 15_000;
const MOST_SAMPLES = 900;

export interface RunSetup {
  report: PassReport;
  observer: Observer;
  equipment: Equipment;
  /** The channel as it is now: the operator can change its offsets in mid-pass. */
  channel(): Channel;
  save(): void;
  onWarning(text: string): void;
}

/** One pass, from the rotor's wait at the rise point to the rig put back. It is driven by whichever clock calls it. */
export class PassRun implements PassLog {
  readonly report: PassReport;
  readonly orbit: Orbit;
  readonly observer: Observer;
  readonly tuning: Tuning;
  private timeMs: number;
  private look: Look | null = null;
  private plan: RotorPlan | null = null;
  private following: Promise<void> | null = null;
  private ended = false;

  constructor(
    private readonly setup: RunSetup,
    nowMs: number,
  ) {
    const { report, equipment } = setup;
    [this.report, this.observer, this.orbit, this.timeMs] = [report, setup.observer, new Orbit(report.elements), nowMs];
    const byDongle =
      report.channel.signal === "lrpt" || (equipment.dongleChosen() && !(report.attended && report.channel.uplinkHz));
    this.tuning = byDongle ? new DongleTuning(equipment, this) : new RigTuning(equipment, this);
  }

  get channel(): Channel {
    return this.setup.channel();
  }

  /** Whether the audio that comes in is this satellite's. */
  get hearing(): boolean {
    return this.report.heard.at(-1)?.toMs === null;
  }

  status(recording: boolean): Tracking {
    const { report, timeMs, look, tuning, channel } = this;
    const { id: reportId, satellite, pass, attended, notes } = report;
    const dials = tuning.dials ?? dialsFor(channel, tuning.spotHz, look?.rangeRateKmPerSecond ?? 0);
    return {
      reportId,
      satellite,
      channelId: channel.id,
      pass,
      attended,
      timeMs,
      look,
      receiver: tuning instanceof DongleTuning ? "dongle" : "radio",
      tuning: tuning.state,
      dials,
      spotHz: tuning.spotHz,
      recording,
      notes,
    };
  }

  save(): void {
    this.setup.save();
  }

  note(level: "info" | "warning", text: string): void {
    if (!addNote(this.report, { timeMs: this.timeMs, level, text })) return;
    this.save();
    if (level === "warning") this.setup.onWarning(text);
  }

  fly(plan: RotorPlan): void {
    if (this.ended) return;
    this.plan = plan;
    this.setup.equipment.rotor?.fly(plan);
  }

  /** A slow rig makes ticks skip their tuning; they never queue up. */
  async tick(nowMs: number): Promise<void> {
    if (this.ended) return;
    this.timeMs = nowMs;
    const look = this.observer.look(this.orbit, nowMs);
    this.look = look;
    this.watchRotor(look);
    // An operator who presses Track wants the rig set up now, not at the rise.
    if (!look || (!this.report.attended && nowMs < this.report.pass.aosMs - LISTEN_MARGIN_MS)) return;
    this.sample(look);
    if (this.following) return;
    this.following = this.tuning.follow(this.channel, look.rangeRateKmPerSecond, nowMs);
    await this.following;
    this.following = null;
    const onSatellite =
      ["manual", "tuned"].includes(this.tuning.state) || (this.hearing && this.tuning.state === "failed");
    const risen = nowMs >= this.report.pass.aosMs - LISTEN_MARGIN_MS;
    if (!this.ended) this.setHearing(onSatellite && risen && !this.inputIsElsewhere(), nowMs);
  }

  /** A rotor that the operator has taken over, or that has raised an alarm, is not moved. */
  async end({ park }: { park: boolean }): Promise<void> {
    this.ended = true;
    const { rotor } = this.setup.equipment;
    if (this.plan && rotor?.isFlying(this.plan)) {
      if (park && rotor.config.parkAfterPass) rotor.park();
      else rotor.stop().catch((error) => this.note("warning", `The rotor could not be stopped. ${messageOf(error)}`));
    }
    await this.following;
    this.setHearing(false, this.timeMs);
    await this.tuning.release();
  }

  /** A dongle in FM or SSB takes the sound card's place, so the radio may be on the satellite and not be heard. */
  private inputIsElsewhere(): boolean {
    const dongle = this.setup.equipment.operatorsDongle();
    if (!dongle || dongle.signal === "lrpt" || this.tuning instanceof DongleTuning) return false;
    const { downlinkHz, passbandHz } = this.channel;
    if (Math.abs(dongle.frequencyHz - downlinkHz) <= LEFT_CHANNEL_HZ + passbandHz / 2) return false;
    this.note("warning", "The radio was not heard while the dongle was the input. Stop the dongle under Weather.");
    return true;
  }

  private setHearing(hearing: boolean, atMs: number): void {
    if (hearing === this.hearing) return;
    const { heard } = this.report;
    if (hearing) heard.push({ fromMs: atMs, toMs: null });
    else heard[heard.length - 1].toMs = atMs;
    this.save();
  }

  private sample({ elevationDeg }: Look): void {
    const { samples, pass } = this.report;
    const stepMs = Math.max(1000, (pass.losMs - pass.aosMs) / MOST_SAMPLES);
    const timeMs = pass.aosMs + Math.floor((this.timeMs - pass.aosMs) / stepMs) * stepMs;
    if (timeMs < pass.aosMs || timeMs > pass.losMs || timeMs <= (samples.at(-1)?.timeMs ?? 0)) return;
    samples.push({
      timeMs: Math.ceil(timeMs),
      elevationDeg: Number(elevationDeg.toFixed(1)),
      signalDb: this.tuning.levelDb(),
    });
    if (samples.length % 20 === 0) this.save();
  }

  private watchRotor(look: Look | null): void {
    const { rotor } = this.setup.equipment;
    if (!rotor || !this.plan) return;
    const { position, stale, alarm, activity } = rotor.status;
    if (alarm && addNote(this.report, { timeMs: this.timeMs, level: "warning", text: alarm })) this.save();
    if (!look || !position || stale || activity !== "tracking" || this.timeMs > this.report.pass.losMs) return;
    this.report.worstPointingDeg = Math.max(this.report.worstPointingDeg ?? 0, separationDeg(position, look));
  }
}
