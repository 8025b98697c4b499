import type { RigMode } from "../../core/radio/rig-mode.ts";
import type { RigModel } from "../../core/radio/rig-model.ts";
import { DeviceError, unlessRefused } from "../link/device-error.ts";
import type { Link } from "../link/link.ts";
import { reportedNumber } from "./answers.ts";
import { ALL_TONES_HZ, toneIndex } from "./ctcss.ts";
import { catIdentity, modelAnswering, onceInTouch } from "./identity.ts";
import { codeOf, type ModeCodes, modeOf } from "./mode-codes.ts";
import type { Rig, Split } from "./rig.ts";
import { digits, TextCat } from "./text-cat.ts";
import { requireReceiving } from "./whole-operations.ts";

const MODES: ModeCodes<string> = {
  LSB: "1",
  USB: "2",
  CW: "3",
  FM: "4",
  AM: "5",
  RTTY: "6",
  CWR: "7",
  PKTLSB: "8",
  RTTYR: "9",
  PKTFM: "A",
  PKTUSB: "C",
};
const NARROW_MODES: Record<string, RigMode> = { B: "FM", D: "AM", F: "PKTFM" };

const SPLITS: Partial<Record<RigModel["split"], { ask: string; on: string; off: string }>> = {
  "FT0/FT1": { ask: "FT", on: "FT1", off: "FT0" },
  "FT2/FT3": { ask: "FT", on: "FT3", off: "FT2" },
  ST: { ask: "ST", on: "ST1", off: "ST0" },
};
const METER = { fullPower: 255, topOfAlc: 64 };

/** Yaesu's text CAT: FT-450, FT-710, FT-891, FT-991, FTX-1 and the FTDX series. */
export class YaesuRig implements Rig {
  readonly name: string;
  private readonly cat: TextCat;
  private readonly model: () => Promise<RigModel | null>;
  /** Older models take eight digits and newer ones nine: as many as they give. */
  private readonly frequencyDigits: () => Promise<number>;

  constructor(
    private readonly link: Link,
    private readonly chosen: RigModel | null,
  ) {
    this.name = link.name;
    this.cat = new TextCat(link);
    this.cat.pauseMs = chosen?.pauseMs ?? 0;
    this.model = onceInTouch(link, async () => {
      const model = modelAnswering("yaesu", await unlessRefused(this.cat.ask("ID"), null), chosen);
      this.cat.pauseMs = model?.pauseMs ?? 0;
      return model;
    });
    this.frequencyDigits = onceInTouch(link, async () => (await this.cat.ask("FA")).length);
  }

  identify = async () => catIdentity(await this.model(), this.chosen, "frequency, mode, power and PTT");
  readFrequency = async () => this.cat.askNumber(await this.receiveVfo());
  setFrequency = async (hz: number) => this.tune(await this.receiveVfo(), hz);

  async readMode() {
    const code = await this.cat.ask("MD0");
    return NARROW_MODES[code] ?? modeOf(MODES, code);
  }

  setMode = async (mode: RigMode) => this.set(`MD0${codeOf(MODES, mode)}`);

  async readSplit() {
    const onB = (await this.cat.askNumber((await this.splitCommands())?.ask ?? "FT")) !== 0;
    return onB ? this.cat.askNumber("FB") : null;
  }

  async setSplit(split: Split | null) {
    const commands = await this.splitCommands();
    // The same command switches split on in one model and toggles it in another.
    if (!commands)
      throw new DeviceError("refused", `${this.name} is not a known model, so it cannot be put in split. Use Hamlib.`);
    const { ask, on, off } = commands;
    if (!split) return this.cat.set(off);
    await this.tune("FB", split.hz);
    if (split.mode) {
      await requireReceiving(this);
      // Only the VFO in front takes a mode, so swap them and swap back.
      const swap = () => this.cat.set("SV", { toggles: true });
      await swap();
      await this.setMode(split.mode).finally(swap);
    }
    if ((await this.cat.askNumber(ask)) === 0) await this.cat.set(on);
  }

  async setTone(hz: number | null) {
    if (!hz) return this.set("CT00");
    const index = toneIndex(ALL_TONES_HZ, hz);
    const older = await unlessRefused(this.set(`CN00${digits(index, 3)}`), true);
    if (older) await this.cat.set(`CN0${digits(index, 2)}`);
    await this.cat.set((await this.model())?.toneOn ?? "CT02");
  }

  readPower = () => this.cat.readPower();
  setPower = (share: number) => this.cat.setPower(share);
  readMeters = async () => ({
    powerShare: await unlessRefused(this.meter("RM5", METER.fullPower), null),
    alcShare: await unlessRefused(this.meter("RM4", METER.topOfAlc), null),
  });
  readPtt = async () => (await this.cat.askNumber("TX")) !== 0;
  /** A release never waits to learn the model. */
  setPtt = (keyed: boolean) => (keyed ? this.set("TX1") : this.cat.set("TX0"));
  close = () => this.link.close();

  private async splitCommands() {
    const model = await this.model();
    return model && SPLITS[model.split];
  }

  private async receiveVfo(): Promise<string> {
    if ((await this.model())?.lacks?.includes("VS")) return "FA";
    return (await unlessRefused(this.cat.ask("VS"), "0")) === "1" ? "FB" : "FA";
  }

  /** The model is learnt first, for its pause. */
  private async set(command: string): Promise<void> {
    await this.model();
    await this.cat.set(command);
  }

  private tune = async (vfo: string, hz: number) => this.set(`${vfo}${digits(hz, await this.frequencyDigits())}`);

  /** Newer models pad the three digits with three zeros. */
  private meter = async (command: string, scale: number) =>
    reportedNumber(this.name, (await this.cat.ask(command)).slice(0, 3)) / scale;
}
