import { expecting } from "../../core/fault.ts";
import { asRigMode, type RigMode } from "../../core/radio/rig-mode.ts";
import { keysDataInput, rigModelByHamlib } from "../../core/radio/rig-models.ts";
import { DeviceError, unlessRefused } from "../link/device-error.ts";
import type { Link } from "../link/link.ts";
import type { Wire } from "../link/wire.ts";
import { reportedNumber } from "./answers.ts";
import { onceInTouch } from "./identity.ts";
import type { AudioChoice, Rig, RigIdentity, Split } from "./rig.ts";

/** Hamlib's codes for a time-out, an I/O error, a protocol error, bus trouble, and a rig that is switched off. */
const RADIO_SILENT = [-5, -6, -8, -13, -14, -20];
const PTT_DATA = 3;
const KEEP_PASSBAND = -1;

/** A rig behind Hamlib's daemon, in its extended protocol, where every answer ends with a result code. */
export class RigctldRig implements Rig {
  readonly name: string;
  private readonly identity: () => Promise<RigIdentity>;
  private readonly vfoArguments = new WeakMap<Wire, string[]>();

  constructor(
    private readonly link: Link,
    private readonly options: AudioChoice & { advice?: string; afterClose?: () => Promise<void> },
  ) {
    this.name = link.name;
    this.identity = onceInTouch(link, () => this.askIdentity());
  }

  /** The daemon knows its model even when the radio is off, so the radio is asked something too. */
  identify = () => this.readFrequency().then(this.identity);
  readFrequency = () => this.number("get_freq");

  async setFrequency(hz: number) {
    await this.command("set_freq", [Math.round(hz)]);
  }

  async readMode() {
    const [mode] = await this.command("get_mode");
    return asRigMode(mode === "FM-D" ? "PKTFM" : mode);
  }

  async setMode(mode: RigMode) {
    await this.command("set_mode", [mode, KEEP_PASSBAND]);
  }

  async readSplit() {
    return (await this.number("get_split_vfo")) ? this.number("get_split_freq") : null;
  }

  async setSplit(split: Split | null) {
    const wasSplit = (await this.number("get_split_vfo")) !== 0;
    if (wasSplit !== (split !== null)) await this.command("set_split_vfo", split ? [1, "VFOB"] : [0, "VFOA"]);
    if (!split) return;
    await this.command("set_split_freq", [Math.round(split.hz)]);
    if (split.mode) await this.command("set_split_mode", [split.mode, KEEP_PASSBAND]);
  }

  async setTone(hz: number | null) {
    if (hz) await this.command("set_ctcss_tone", [Math.round(hz * 10)]);
    await this.command("set_func", ["TONE", hz ? 1 : 0]);
  }

  readPower = () => this.number("get_level", ["RFPOWER"]);

  async setPower(share: number) {
    await this.command("set_level", ["RFPOWER", share.toFixed(3)]);
  }

  readMeters = async () => ({
    powerShare: await unlessRefused(this.number("get_level", ["RFPOWER_METER"]), null),
    alcShare: await unlessRefused(this.number("get_level", ["ALC"]), null),
  });

  readPtt = async () => (await this.number("get_ptt")) !== 0;

  async setPtt(keyed: boolean) {
    const forData = keyed && ((await this.identity()).keysDataInput || (this.options.dataPtt && !this.options.micPtt));
    await this.command("set_ptt", [forData ? PTT_DATA : Number(keyed)]);
  }

  async close() {
    await this.link.close();
    await this.options.afterClose?.();
  }

  /** Programs that only imitate rigctld may not know the question. */
  private async askIdentity(): Promise<RigIdentity> {
    const talk = async (wire: Wire) => {
      wire.write("+\\dump_caps\n");
      const lines = [];
      while (!/RPRT -?\d+$/.test(lines.at(-1) ?? "")) lines.push(await wire.readLine());
      return lines.join("\n");
    };
    const caps = (await this.link.exchange(talk).catch(expecting(DeviceError))) ?? "";
    const model = rigModelByHamlib(Number(/Caps dump for model:\s*(\d+)/.exec(caps)?.[1]));
    const name = /^Model name:\s*(.+)/m.exec(caps)?.[1];
    const sentence = name ? `Hamlib controls the radio, as its ${name}.` : `${this.name} controls the radio.`;
    return {
      modelId: model?.id ?? null,
      support: "server",
      sentence,
      keysDataInput: keysDataInput(model, this.options),
    };
  }

  private async number(name: string, values: string[] = []): Promise<number> {
    return reportedNumber(this.name, (await this.command(name, values))[0]);
  }

  private command(name: string, values: (string | number)[] = []): Promise<string[]> {
    const talk = async (wire: Wire) => {
      wire.write(`+\\${[name, ...(await this.vfoArgument(wire)), ...values].join(" ")}\n`);
      const answers: string[] = [];
      for (;;) {
        const line = await wire.readLine();
        const result = /RPRT (-?\d+)$/.exec(line);
        if (result && result[1] !== "0") throw this.failure(name, Number(result[1]));
        if (result) return answers;
        if (!line.startsWith(`${name}:`)) answers.push(line.replace(/^.*: /, ""));
      }
    };
    return this.link.exchange(talk, { urgent: name.endsWith("_ptt") });
  }

  /** A daemon started with --vfo wants a VFO named in every command. */
  private async vfoArgument(wire: Wire): Promise<string[]> {
    let argument = this.vfoArguments.get(wire);
    if (!argument) {
      wire.write("\\chk_vfo\n");
      argument = /^(CHKVFO )?1$/.test(await wire.readLine()) ? ["currVFO"] : [];
      this.vfoArguments.set(wire, argument);
    }
    return argument;
  }

  private failure(command: string, code: number): DeviceError {
    if (RADIO_SILENT.includes(code)) {
      const advice = `Check its power, cable and speed. ${this.options.advice ?? ""}`.trim();
      return new DeviceError("silent", `The radio does not answer ${this.name}. ${advice}`);
    }
    const advice = command === "set_ptt" ? "Start it with a PTT type, such as -P RIG." : "The radio may not have it.";
    return new DeviceError("refused", `${this.name} refused ${command} (Hamlib error ${code}). ${advice}`);
  }
}
