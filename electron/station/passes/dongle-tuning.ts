import { messageOf } from "../../../core/fault.ts";
import { type Dials, dialsFor } from "../../../core/orbit/doppler.ts";
import type { Channel } from "../../../core/radio/satellite-list.ts";
import type { DongleSession } from "../weather/service.ts";
import type { Equipment } from "./equipment.ts";
import type { TuningState } from "./status.ts";
import { type PassLog, RETRY_TUNING_MS, type Tuning } from "./tuning.ts";

const RETUNE_MS = 1000;

function signalOf({ signal, downlinkMode }: Channel) {
  if (signal === "lrpt") return signal;
  if (downlinkMode.includes("FM")) return "fm";
  return downlinkMode.includes("LSB") ? "lsb" : "usb";
}

/** Receives a pass with the SDR, but never takes it from an operator who is listening. The rig is left alone. */
export class DongleTuning implements Tuning {
  state: TuningState = "early";
  dials: Dials | null = null;
  spotHz = 0;
  private dongle: DongleSession | null = null;
  private dueMs = 0;

  constructor(
    private readonly equipment: Equipment,
    private readonly log: PassLog,
  ) {}

  levelDb = () =>
    this.log.report.channel.signal === "lrpt" && this.state === "tuned" ? (this.dongle?.levelDb() ?? null) : null;

  async follow(channel: Channel, rangeRate: number, nowMs: number): Promise<void> {
    if (this.isOperators() || nowMs < this.dueMs) return;
    const { downlinkHz } = dialsFor({ ...channel, fixedLeg: "neither" }, 0, rangeRate);
    const { satellite: name, pass } = this.log.report;
    try {
      if (this.dongle) this.dongle.retune(downlinkHz);
      else
        this.dongle = await this.equipment.openDongle({
          frequencyHz: downlinkHz,
          signal: signalOf(channel),
          satellite: { catalogNumber: pass.catalogNumber, name },
        });
      this.dueMs = nowMs + RETUNE_MS;
      [this.state, this.dials] = ["tuned", { downlinkHz, uplinkHz: null }];
    } catch (error) {
      [this.state, this.dueMs] = ["failed", nowMs + RETRY_TUNING_MS];
      this.log.note("warning", messageOf(error));
    }
  }

  async release(): Promise<void> {
    await this.dongle?.stop().catch((error) => this.log.note("warning", messageOf(error)));
    this.dongle = null;
  }

  private isOperators(): boolean {
    if (this.dongle?.wasTaken()) {
      [this.state, this.dials] = ["yielded", null];
      this.log.note("warning", "The dongle was stopped or tuned away from the satellite, so it was left to you.");
      return true;
    }
    if (this.dongle || this.log.report.attended || !this.equipment.operatorsDongle()) return false;
    this.state = "busy";
    this.log.note("warning", "The dongle was in use, so it was not tuned to the satellite.");
    return true;
  }
}
