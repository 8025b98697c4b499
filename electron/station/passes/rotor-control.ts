import { expecting, messageOf } from "../../../core/fault.ts";
import { InputError } from "../../../core/input-error.ts";
import { wrap180 } from "../../../core/orbit/angles.ts";
import { deadBandDeg } from "../../../core/orbit/helix.ts";
import type { Direction } from "../../../core/orbit/observer.ts";
import { fromController, type RotorConfig, toController, trueLimits } from "../../../core/orbit/rotor/config.ts";
import { unwrapInto, withinLimits } from "../../../core/orbit/rotor/limits.ts";
import { nextCommand, type RotorPlan } from "../../../core/orbit/rotor/plan.ts";
import { DeviceError } from "../../../drivers/link/device-error.ts";
import type { Rotator } from "../../../drivers/rotator/rotator.ts";
import type { RotorStatus } from "./status.ts";

const STALE_MS = 3000;
const SILENT_MS = 5000;
const STALLED_MS = 10_000;
/** Controllers have a dead band of their own, and stop this far short without being stuck. */
const ARRIVED_DEG = 5;
const PROGRESS_DEG = 1;
const AXES = [
  { angle: "azimuthDeg", speed: "azimuthDegPerSecond", word: "azimuth" },
  { angle: "elevationDeg", speed: "elevationDegPerSecond", word: "elevation" },
] as const;

/** Keeps a rotor within its limits, flies plans, and stops it with an alarm when it stalls or falls silent. */
export class RotorControl {
  /** Counts every order given, Stop included. */
  orders = 0;
  private plan: RotorPlan | null = null;
  private goal: Direction | null = null;
  private goalSent = false;
  private stopOwed = false;
  private busy = false;
  private risen = false;
  private position: Direction | null = null;
  private heardAtMs = Number.NEGATIVE_INFINITY;
  private failingSinceMs: number | null = null;
  private progress: ({ deg: number; atMs: number } | undefined)[] = [];
  private fault: string | null = null;
  private alarm: string | null = null;

  constructor(
    private readonly rotator: Rotator,
    public config: RotorConfig,
    /** The clock that the motors turn by. */
    private readonly nowMs: () => number,
    private readonly onAlarm: (text: string) => void,
  ) {}

  get status(): RotorStatus {
    const { position, goal, fault, alarm } = this;
    const activity = this.plan ? (this.risen ? "tracking" : "waiting") : goal ? "moving" : "idle";
    const stale = this.nowMs() - this.heardAtMs > STALE_MS;
    return { name: this.rotator.name, activity, position, stale, goal, fault, alarm };
  }

  get hasPlan(): boolean {
    return this.plan !== null;
  }

  isFlying(plan: RotorPlan): boolean {
    return this.plan === plan;
  }

  fly(plan: RotorPlan): void {
    this.order(plan, null);
  }

  goTo(pose: Direction): void {
    const limits = trueLimits(this.config);
    this.order(null, withinLimits({ ...pose, azimuthDeg: unwrapInto(pose.azimuthDeg, limits) }, limits));
  }

  /** Stops at an end stop, where `goTo` would go round. */
  jog(by: Direction): void {
    const from = (!this.plan && this.goal) || (!this.status.stale && this.position);
    if (!from)
      throw new InputError("The rotor has not said where it is, so it cannot be jogged. Check its controller.");
    const pose = { azimuthDeg: from.azimuthDeg + by.azimuthDeg, elevationDeg: from.elevationDeg + by.elevationDeg };
    this.order(null, withinLimits(pose, trueLimits(this.config)));
  }

  park(): void {
    const { parkAzimuthDeg: azimuthDeg, parkElevationDeg: elevationDeg } = this.config;
    this.goTo(fromController({ azimuthDeg, elevationDeg }, this.config));
  }

  /** If the rotor cannot be reached, this throws, and the stop is sent again at every tick until it gets through. */
  async stop(): Promise<void> {
    this.order(null, null);
    this.stopOwed = true;
    await this.rotator.stop();
    this.stopOwed = false;
  }

  /** Reads the rotor and moves it on. `passTimeMs` is the time in the plan. Never throws. */
  async tick(passTimeMs: number): Promise<void> {
    if (this.busy) return;
    this.busy = true;
    try {
      if (this.stopOwed) await this.rotator.stop();
      this.stopOwed = false;
      this.hear(await this.rotator.read());
      this.watchForStall();
      await this.steer(passTimeMs);
      [this.fault, this.failingSinceMs] = [null, null];
    } catch (error) {
      this.fault = messageOf(error);
      this.failingSinceMs ??= this.nowMs();
      const working = this.plan || this.goal;
      if (working && this.nowMs() - this.failingSinceMs >= SILENT_MS) this.raise(this.fault);
    } finally {
      this.busy = false;
    }
  }

  async close(): Promise<void> {
    if (this.plan || this.goal)
      await this.stop().catch((error) => this.onAlarm(`The rotor may still be turning. ${messageOf(error)}`));
    await this.rotator.close();
  }

  private order(plan: RotorPlan | null, goal: Direction | null): void {
    this.orders++;
    Object.assign(this, { plan, goal, goalSent: false, risen: false, alarm: null, failingSinceMs: null, progress: [] });
  }

  private hear(reading: Direction): void {
    const pose = fromController(reading, this.config);
    this.position = { ...pose, azimuthDeg: unwrapInto(pose.azimuthDeg, trueLimits(this.config)) };
    this.heardAtMs = this.nowMs();
  }

  private async steer(passTimeMs: number): Promise<void> {
    if (this.plan) {
      this.risen = passTimeMs >= this.plan.startMs;
      const next = nextCommand(this.plan, passTimeMs, this.goal, deadBandDeg(this.config.beamWidthDeg));
      if (next) [this.goal, this.goalSent] = [next, false];
    }
    const { goal } = this;
    if (!goal || this.goalSent) return;
    await this.rotator.goTo(withinLimits(toController(goal, this.config), this.config));
    this.goalSent = this.goal === goal;
  }

  private watchForStall(): void {
    const { goal, position } = this;
    if (!goal || !position || !this.goalSent) return;
    let settled = true;
    for (const [index, { angle, speed, word }] of AXES.entries()) {
      // Some controllers report the overlap as a plain bearing.
      const near = Math.abs(wrap180(goal[angle] - position[angle])) <= ARRIVED_DEG;
      const mark = this.progress[index];
      const moved = !mark || Math.abs(position[angle] - mark.deg) >= PROGRESS_DEG;
      settled &&= near && !moved;
      if (moved || near) this.progress[index] = { deg: position[angle], atMs: this.nowMs() };
      else if (this.nowMs() - mark.atMs > STALLED_MS + (1000 * PROGRESS_DEG) / this.config[speed]) {
        this.raise(
          `It has stalled at ${position[angle].toFixed(0)}° in ${word}. Check for ice, a snagged cable or wrong limits.`,
        );
        return;
      }
    }
    if (settled && !this.plan) this.goal = null;
  }

  private raise(cause: string): void {
    // A stop that does not get through stays owed.
    void this.stop().catch(expecting(DeviceError));
    this.alarm = `The rotor was stopped. ${cause}`;
    this.onAlarm(this.alarm);
  }
}
