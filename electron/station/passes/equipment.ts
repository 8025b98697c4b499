import type { WeatherService } from "../weather/service.ts";
import type { Rigs } from "./doppler-tuner.ts";
import type { RotorControl } from "./rotor-control.ts";

/** What a pass is worked with: the station's devices, or a rehearsal's simulators. Nothing here can key. */
export interface Equipment {
  readonly rotor: RotorControl | null;
  /** Null without rig control. */
  rigs(withUplink: boolean): Rigs | null;
  operatorHasRig(): boolean;
  isTransmitting(): boolean;
  dongleChosen(): boolean;
  operatorsDongle: WeatherService["operatorsDongle"];
  openDongle: WeatherService["receive"];
}
