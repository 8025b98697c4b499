import type { RigMode } from "../../core/radio/rig-mode.ts";
import { DeviceError } from "../link/device-error.ts";
import type { Rig, RigIdentity, Split } from "./rig.ts";

/** A rig in memory. Writing to `panel` is the operator turning its knobs. */
export class SimulatedRig implements Rig {
  readonly name = "Simulated radio";
  readonly panel = {
    switchedOn: true,
    hz: 14_230_000,
    mode: "USB" as RigMode,
    split: null as Split | null,
    toneHz: null as number | null,
    power: 0.5,
    keyed: false,
  };

  async identify(): Promise<RigIdentity> {
    this.requirePower();
    return { modelId: null, support: "known", sentence: "The radio is a simulated one.", keysDataInput: false };
  }

  readFrequency = () => this.read("hz");
  setFrequency = (hz: number) => this.set({ hz: Math.round(hz) });
  readMode = () => this.read("mode");
  setMode = (mode: RigMode) => this.set({ mode });
  readSplit = async () => (await this.read("split"))?.hz ?? null;
  readSplitMode = async () => (await this.read("split"))?.mode ?? null;
  setSplit = (split: Split | null) =>
    this.set({ split: split && { hz: Math.round(split.hz), mode: split.mode ?? this.panel.split?.mode } });
  setTone = (toneHz: number | null) => this.set({ toneHz });
  readPower = () => this.read("power");
  setPower = (power: number) => this.set({ power });
  readMeters = async () => ({ powerShare: (await this.read("keyed")) ? this.panel.power : 0, alcShare: 0 });
  readPtt = () => this.read("keyed");
  setPtt = (keyed: boolean) => this.set({ keyed });
  close = async () => {};

  private async read<Control extends keyof typeof this.panel>(control: Control) {
    this.requirePower();
    return this.panel[control];
  }

  private async set(controls: Partial<typeof this.panel>): Promise<void> {
    this.requirePower();
    Object.assign(this.panel, controls);
  }

  private requirePower(): void {
    if (!this.panel.switchedOn) throw new DeviceError("silent", "The simulated radio is switched off.");
  }
}
