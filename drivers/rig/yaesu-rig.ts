import type { RigMode } from "../../core/radio/rig-mode.ts";
import { unlessRefused } from "../link/device-error.ts";
import type { Link } from "../link/link.ts";
import { ALL_TONES_HZ, toneIndex } from "./ctcss.ts";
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

const USUAL_SPLIT = { ask: "FT", on: "FT3", off: "FT2" };
const FT_450_SPLIT = { ask: "FT", on: "FT1", off: "FT0" };
const FT_891_SPLIT = { ask: "ST", on: "ST1", off: "ST0" };
const SPLIT_BY_MODEL_ID: Record<string, typeof USUAL_SPLIT> = {
  "0241": FT_450_SPLIT,
  "0244": FT_450_SPLIT,
  "0650": FT_891_SPLIT,
  "0800": FT_891_SPLIT,
};

/** Yaesu's text CAT: FT-450, FT-710, FT-891, FT-991 and the FTDX series. */
export class YaesuRig implements Rig {
  readonly name: string;
  private readonly cat: TextCat;
  private frequencyDigits?: number;

  constructor(private readonly link: Link) {
    this.name = link.name;
    this.cat = new TextCat(link);
  }

  readFrequency = async () => this.cat.askNumber(await this.receiveVfo());
  setFrequency = async (hz: number) => this.tune(await this.receiveVfo(), hz);

  async readMode() {
    const code = await this.cat.ask("MD0");
    return NARROW_MODES[code] ?? modeOf(MODES, code);
  }

  setMode = async (mode: RigMode) => this.cat.set(`MD0${codeOf(MODES, mode)}`);

  async readSplit() {
    const onB = (await this.cat.askNumber((await this.splitCommands()).ask)) !== 0;
    return onB ? this.cat.askNumber("FB") : null;
  }

  async setSplit(split: Split | null) {
    const { ask, on, off } = await this.splitCommands();
    if (!split) return this.cat.set(off);
    await this.tune("FB", split.hz);
    if (split.mode) {
      await requireReceiving(this);
      // Only the VFO in front takes a mode, so swap them and swap back.
      await this.cat.set("SV", `MD0${codeOf(MODES, split.mode)}`, "SV");
    }
    if ((await this.cat.askNumber(ask)) === 0) await this.cat.set(on);
  }

  async setTone(hz: number | null) {
    if (!hz) return this.cat.set("CT00");
    const index = toneIndex(ALL_TONES_HZ, hz);
    const older = await unlessRefused(this.cat.set(`CN00${digits(index, 3)}`), true);
    if (older) await this.cat.set(`CN0${digits(index, 2)}`);
    await this.cat.set("CT02");
  }

  readPower = () => this.cat.readPower();
  setPower = (share: number) => this.cat.setPower(share);
  readPtt = async () => (await this.cat.askNumber("TX")) !== 0;
  setPtt = (keyed: boolean) => this.cat.set(keyed ? "TX1" : "TX0");
  close = () => this.link.close();

  private splitCommands = async () => SPLIT_BY_MODEL_ID[await this.cat.modelId()] ?? USUAL_SPLIT;
  private receiveVfo = async () => ((await unlessRefused(this.cat.ask("VS"), "0")) === "1" ? "FB" : "FA");

  /** Older models take eight digits and newer ones nine: as many as they give. */
  private async tune(vfo: string, hz: number): Promise<void> {
    this.frequencyDigits ??= (await this.cat.ask("FA")).length;
    await this.cat.set(`${vfo}${digits(hz, this.frequencyDigits)}`);
  }
}
