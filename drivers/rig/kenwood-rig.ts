import type { RigMode } from "../../core/radio/rig-mode.ts";
import type { RigModel } from "../../core/radio/rig-model.ts";
import { keysDataInput } from "../../core/radio/rig-models.ts";
import { unlessRefused } from "../link/device-error.ts";
import type { Link } from "../link/link.ts";
import { garbled, reportedNumber } from "./answers.ts";
import { ALL_TONES_HZ, toneIndex } from "./ctcss.ts";
import { catIdentity, modelAnswering, onceInTouch } from "./identity.ts";
import { elecraftModes, modeDialectOf, readOperatingMode } from "./kenwood-modes.ts";
import type { AudioChoice, Rig, Split } from "./rig.ts";
import { digits, TextCat } from "./text-cat.ts";
import { requireReceiving } from "./whole-operations.ts";

const TONES_HZ = ALL_TONES_HZ.filter((hz) => ![159.8, 165.5, 171.3, 177.3, 183.5, 189.9, 196.6, 199.5].includes(hz));
/** The TS-2000 has fewer, and counts them from one. */
const TS_2000_TONES_HZ = [0, ...TONES_HZ.filter((hz) => ![69.3, 206.5, 229.1, 254.1].includes(hz))];

const STATUS = /^\d{11}.{15}(?<keyed>[01]).(?<vfo>\d).(?<split>\d)/;
const ELECRAFT_ID = "017";
/** By their list of options. The first that matches wins. */
const ELECRAFTS = Object.entries({ KX2: /01$/, KX3: /02$/, K4: /4/, K3S: /R/, K3: /./ });

/** Kenwood's CAT, which Elecraft, QRP Labs and most SDR programs speak too. */
export class KenwoodRig implements Rig {
  readonly name: string;
  private readonly cat: TextCat;
  private readonly model: () => Promise<RigModel | null>;

  constructor(
    private readonly link: Link,
    private readonly chosen: RigModel | null,
    private readonly audio: AudioChoice,
  ) {
    this.name = link.name;
    this.cat = new TextCat(link);
    this.model = onceInTouch(link, async () => {
      const model = modelAnswering("kenwood", await this.askIdentity(), chosen);
      this.cat.pauseMs = model?.pauseMs ?? 0;
      return model;
    });
  }

  async identify() {
    const model = await this.model();
    const identity = catIdentity(model, this.chosen, "frequency, voice modes, split, power and PTT");
    return { ...identity, keysDataInput: keysDataInput(model, this.audio) };
  }

  /** In a memory channel only the status gives the frequency. */
  async readFrequency() {
    if ((await this.model())?.split === "TB/CB") return this.cat.askNumber("FA");
    return Number((await this.status()).text.slice(0, 11));
  }

  setFrequency = async (hz: number) => this.cat.set(`${(await this.vfos()).receive}${digits(hz, 11)}`);
  readMode = async () => modeDialectOf(await this.model()).read(this.cat);
  setMode = async (mode: RigMode) => modeDialectOf(await this.model()).set(this.cat, mode);

  async readSplit() {
    const { split, transmit } = await this.vfos();
    return split ? this.cat.askNumber(transmit) : null;
  }

  async readSplitMode() {
    const style = (await this.model())?.split;
    if (style === "FT/MD$") return elecraftModes("$").read(this.cat);
    return style?.startsWith("TB") ? readOperatingMode(this.cat, 1) : null;
  }

  async setSplit(split: Split | null) {
    const style = (await this.model())?.split ?? "FR/FT";
    const { receive, transmit, split: wasSplit } = await this.vfos();
    const [here, there] = receive === "FA" ? [0, 1] : [1, 0];
    const [on, off] = style.startsWith("TB") ? ["TB1", "TB0"] : [`FT${there}`, `FT${here}`];
    if (!split) return this.cat.set(off);
    await this.cat.set(`${transmit}${digits(split.hz, 11)}`);
    if (split.mode && style === "FT/MD$") {
      await elecraftModes("$").set(this.cat, split.mode);
    } else if (split.mode) {
      // The TS-990 moves only its controls to the other band. The rest move the receiver, and the transmitter with it.
      const select = style === "TB/CB" ? "CB" : "FR";
      if (select === "FR") await requireReceiving(this);
      await this.cat.set(`${select}${there}`);
      await this.setMode(split.mode).finally(() => this.cat.set(`${select}${here}`));
    }
    // Choosing a receive VFO cancels split.
    if (split.mode || !wasSplit) await this.cat.set(on);
  }

  async setTone(hz: number | null) {
    const model = await this.model();
    // The radios with two bands on the display name the band first.
    const band = model?.split === "TB/CB" ? "0" : "";
    if (hz)
      await this.cat.set(`TN${band}${digits(toneIndex(model?.id === "ts-2000" ? TS_2000_TONES_HZ : TONES_HZ, hz), 2)}`);
    await this.cat.set(`TO${band}${hz ? 1 : 0}`);
  }

  readPower = () => this.cat.readPower();
  setPower = (share: number) => this.cat.setPower(share);

  async readMeters() {
    const { power, alc } = (await this.model())?.meterScales ?? {};
    const share = async (scale: number | undefined, command: string, prefix?: string) =>
      scale ? reportedNumber(this.name, await this.cat.ask(command, prefix)) / scale : null;
    return {
      powerShare: await unlessRefused(share(power, "SM0"), null),
      alcShare: await unlessRefused(share(alc, "RM", "RM3"), null),
    };
  }

  readPtt = async () => (await this.status()).keyed;

  /** A release never waits to learn the model. */
  async setPtt(keyed: boolean) {
    await this.cat.set(keyed ? (keysDataInput(await this.model(), this.audio) ? "TX1" : "TX") : "RX");
  }

  close = () => this.link.close();

  private async askIdentity(): Promise<string | null> {
    const id = await unlessRefused(this.cat.ask("ID"), null);
    if (id !== ELECRAFT_ID) return id;
    const options = await unlessRefused(this.cat.ask("OM"), "");
    return `${id} ${ELECRAFTS.find(([, pattern]) => pattern.test(options))?.[0]}`;
  }

  private async status() {
    const text = await this.cat.ask("IF");
    const fields = STATUS.exec(text)?.groups;
    if (!fields) throw garbled(this.name);
    return { text, keyed: fields.keyed === "1", onB: fields.vfo === "1", split: fields.split === "1" };
  }

  private async vfos() {
    const style = (await this.model())?.split;
    const bySwitch = style?.startsWith("TB") && (await this.cat.ask("TB")) === "1";
    if (style === "TB/CB") return { split: bySwitch, receive: "FA", transmit: "FB" };
    const status = await this.status();
    const split = bySwitch || status.split;
    // While it transmits in split, a Kenwood reports the transmit VFO as the current one. An Elecraft does not.
    const onB = style !== "FT/MD$" && status.onB !== (split && status.keyed);
    return { split, receive: onB ? "FB" : "FA", transmit: onB ? "FA" : "FB" };
  }
}
