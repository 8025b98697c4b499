import type { RigMode } from "../../core/radio/rig-mode.ts";
import { unlessRefused } from "../link/device-error.ts";
import type { Link } from "../link/link.ts";
import { garbled } from "./answers.ts";
import { ALL_TONES_HZ, toneIndex } from "./ctcss.ts";
import { codeOf, type ModeCodes, modeOf, withData, withoutData } from "./mode-codes.ts";
import type { Rig, Split } from "./rig.ts";
import { digits, TextCat } from "./text-cat.ts";
import { requireReceiving } from "./whole-operations.ts";

const MODES: ModeCodes<string> = { LSB: "1", USB: "2", CW: "3", FM: "4", AM: "5", RTTY: "6", CWR: "7", RTTYR: "9" };

const TONES_HZ = ALL_TONES_HZ.filter((hz) => ![159.8, 165.5, 171.3, 177.3, 183.5, 189.9, 196.6, 199.5].includes(hz));
/** The TS-2000 has fewer, and counts them from one. */
const TS_2000 = { id: "019", tonesHz: [0, ...TONES_HZ.filter((hz) => ![69.3, 206.5, 229.1, 254.1].includes(hz))] };

const STATUS = /^(?<hz>\d{11}).{15}(?<keyed>[01])(?<mode>.)(?<vfo>\d).(?<split>\d)/;

/** Kenwood's CAT, which Elecraft, QRP Labs and most SDR programs speak too. */
export class KenwoodRig implements Rig {
  readonly name: string;
  private readonly cat: TextCat;

  constructor(
    private readonly link: Link,
    private readonly dataPtt = false,
  ) {
    this.name = link.name;
    this.cat = new TextCat(link);
  }

  readFrequency = async () => Number((await this.status()).hz);

  async setFrequency(hz: number) {
    await this.cat.set(`${(await this.vfos()).receive}${digits(hz, 11)}`);
  }

  readMode = async () => withData(modeOf(MODES, (await this.status()).mode), await this.dataIsOn());

  async setMode(mode: RigMode) {
    const { voice, data } = withoutData(mode);
    await this.cat.set(`MD${codeOf(MODES, voice)}`);
    if (data !== (await this.dataIsOn())) await this.cat.set(`DA${Number(data)}`);
  }

  async readSplit() {
    const { split, transmit } = await this.vfos();
    return split ? this.cat.askNumber(transmit) : null;
  }

  async setSplit(split: Split | null) {
    const { receive, transmit, split: wasSplit } = await this.vfos();
    const [here, there] = receive === "FA" ? [0, 1] : [1, 0];
    if (!split) return this.cat.set(`FT${here}`);
    await this.cat.set(`${transmit}${digits(split.hz, 11)}`);
    if (split.mode) {
      await requireReceiving(this);
      await this.cat.set(`FR${there}`);
      await this.setMode(split.mode).finally(() => this.cat.set(`FR${here}`));
    }
    // Choosing a receive VFO cancels split.
    if (split.mode || !wasSplit) await this.cat.set(`FT${there}`);
  }

  async setTone(hz: number | null) {
    if (!hz) return this.cat.set("TO0");
    const tonesHz = (await this.cat.modelId()) === TS_2000.id ? TS_2000.tonesHz : TONES_HZ;
    await this.cat.set(`TN${digits(toneIndex(tonesHz, hz), 2)}`, "TO1");
  }

  readPower = () => this.cat.readPower();
  setPower = (share: number) => this.cat.setPower(share);
  readPtt = async () => (await this.status()).keyed === "1";
  setPtt = (keyed: boolean) => this.cat.set(keyed ? (this.dataPtt ? "TX1" : "TX") : "RX");
  close = () => this.link.close();

  private dataIsOn = async () => (await unlessRefused(this.cat.ask("DA"), "0")) === "1";

  private async status() {
    const fields = STATUS.exec(await this.cat.ask("IF"))?.groups;
    if (!fields) throw garbled(this.name);
    return fields;
  }

  private async vfos() {
    const status = await this.status();
    const split = status.split === "1";
    // While it transmits in split, the radio reports the transmit VFO as the current one.
    const onB = (status.vfo === "1") !== (split && status.keyed === "1");
    return { split, receive: onB ? "FB" : "FA", transmit: onB ? "FA" : "FB" };
  }
}
