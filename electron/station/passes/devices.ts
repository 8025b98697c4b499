import { isDeepStrictEqual } from "node:util";
import { InputError } from "../../../core/input-error.ts";
import type { RotorConfig } from "../../../core/orbit/rotor/config.ts";
import { Turns } from "../../../core/turns.ts";
import { openRig } from "../../../drivers/rig/open-rig.ts";
import type { Rig } from "../../../drivers/rig/rig.ts";
import { openRotator } from "../../../drivers/rotator/open-rotator.ts";
import type { FeatureContext } from "../feature.ts";
import type { Rigs } from "./doppler-tuner.ts";
import type { Equipment } from "./equipment.ts";
import { RotorControl } from "./rotor-control.ts";
import type { PassesSettings } from "./settings.ts";
import type { RotorStatus } from "./status.ts";

/** The simulator is built from the limits; a real rotor's link depends on its address alone. */
const connectionOf = (rotor: RotorConfig) =>
  rotor.kind === "simulated" ? rotor : [rotor.kind, rotor.path, rotor.baudRate, rotor.host, rotor.port];

/** The station's real rotor and radios, opened as the settings say. */
export class Devices implements Equipment {
  rotor: RotorControl | null = null;
  /** A second radio, for the downlink. */
  receiver: Rig | null = null;
  private applied: PassesSettings | undefined;
  private shown: RotorStatus | null = null;
  private readonly turns = new Turns();

  constructor(private readonly context: FeatureContext<"passes">) {}

  rigs(withUplink: boolean): Rigs | null {
    const { rig } = this.context.services.radio;
    const sends = withUplink && this.context.settings.get("passes").tuneUplink;
    if (this.receiver) return { downlink: this.receiver, uplink: sends ? rig : null };
    return rig && { downlink: rig, uplink: sends ? "split" : null };
  }

  /** A second receiver is there for satellites alone. */
  operatorHasRig = () => !this.receiver && (this.context.services.radio.operatorIsUsingRig() || this.isTransmitting());

  isTransmitting = () => this.context.services.radio.isTransmitting();

  dongleChosen = () => this.context.services.weather.dongleChosen();

  operatorsDongle = () => this.context.services.weather.operatorsDongle();

  openDongle: Equipment["openDongle"] = (request) => this.context.services.weather.receive(request);

  /** Gives the rotor an order and sets it moving without waiting for the next tick. */
  async withRotor(order: (rotor: RotorControl) => unknown): Promise<void> {
    if (!this.rotor) throw new InputError("There is no rotor. Choose yours in Settings.");
    try {
      await order(this.rotor);
    } finally {
      this.showRotor();
      void this.tick(this.context.clock.now());
    }
  }

  async tick(nowMs: number): Promise<void> {
    this.showRotor();
    await this.rotor?.tick(nowMs);
    this.showRotor();
  }

  followSettings(): Promise<void> {
    return this.turns.take(async () => {
      const [before, now] = [this.applied, this.context.settings.get("passes")];
      this.applied = now;
      if (!isDeepStrictEqual(now.receiver, before?.receiver)) {
        await this.receiver?.close();
        this.receiver = openRig(now.receiver);
      }
      if (before && isDeepStrictEqual(connectionOf(now.rotor), connectionOf(before.rotor))) {
        if (this.rotor) this.rotor.config = now.rotor;
        return;
      }
      await this.rotor?.close();
      const rotator = openRotator(now.rotor);
      this.rotor =
        rotator &&
        new RotorControl(
          rotator,
          now.rotor,
          () => performance.now(),
          (text) => this.context.notify("error", text),
        );
      this.showRotor();
    });
  }

  async close(): Promise<void> {
    await this.turns.idle();
    await Promise.all([this.rotor?.close(), this.receiver?.close()]);
  }

  private showRotor(): void {
    const status = this.rotor?.status ?? null;
    if (!isDeepStrictEqual(status, this.shown)) this.context.publish("rotor", status);
    this.shown = status;
  }
}
