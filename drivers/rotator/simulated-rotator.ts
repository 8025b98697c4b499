import type { Direction } from "../../core/orbit/observer.ts";
import { type RotorLimits, slew, withinLimits } from "../../core/orbit/rotor/limits.ts";
import { DeviceError } from "../link/device-error.ts";
import type { Rotator } from "./rotator.ts";

/** A rotor in memory that turns at its real speed, by whatever clock it is given. */
export class SimulatedRotator implements Rotator {
  readonly name = "Simulated rotor";
  readonly faults = { jammed: false, switchedOff: false };
  #pose: Direction;
  #goal: Direction;
  #movedAtMs: number;

  constructor(
    private readonly limits: RotorLimits,
    private readonly nowMs: () => number,
  ) {
    this.#pose = withinLimits({ azimuthDeg: 0, elevationDeg: 0 }, limits);
    this.#goal = this.#pose;
    this.#movedAtMs = nowMs();
  }

  async goTo(pose: Direction): Promise<void> {
    this.#turn();
    this.#goal = withinLimits(pose, this.limits);
  }

  async read(): Promise<Direction> {
    return this.#turn();
  }

  async stop(): Promise<void> {
    this.#goal = this.#turn();
  }

  async close(): Promise<void> {}

  #turn(): Direction {
    if (this.faults.switchedOff) throw new DeviceError("silent", "The simulated rotor is switched off.");
    const nowMs = this.nowMs();
    const seconds = this.faults.jammed ? 0 : Math.max(0, nowMs - this.#movedAtMs) / 1000;
    this.#movedAtMs = nowMs;
    this.#pose = slew(this.#pose, this.#goal, this.limits, seconds);
    return this.#pose;
  }
}
