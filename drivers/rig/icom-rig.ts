import type { RigMode } from "../../core/radio/rig-mode.ts";
import type { RigModel } from "../../core/radio/rig-model.ts";
import { isRefusal, unlessRefused } from "../link/device-error.ts";
import type { Link } from "../link/link.ts";
import { reportedNumber } from "./answers.ts";
import { fromBcd, toBcd } from "./bcd.ts";
import { Civ, PTT } from "./civ.ts";
import { IcomBands, inSameBand } from "./icom-bands.ts";
import { catIdentity, modelAnswering, onceInTouch } from "./identity.ts";
import { codeOf, type ModeCodes, modeOf, noSuchMode, withData, withoutData } from "./mode-codes.ts";
import type { Rig, Split } from "./rig.ts";
import { requireReceiving } from "./whole-operations.ts";

const READ_FREQUENCY = "03";
const READ_MODE = "04";
const SET_FREQUENCY = "05";
const SET_MODE = "06";
const SELECT_VFO = "07";
const SPLIT = "0F";
const POWER = "14 0A";
const POWER_METER = "15 11";
const ALC_METER = "15 13";
const TONE_SWITCH = "16 42";
const IDENTITY = "19 00";
const USUAL_DATA_SWITCH = "1A 06";
const TONE = "1B 00";
const OTHER_VFO_FREQUENCY = "25 01";
const OTHER_VFO_MODE = "26 01";

const MODES: ModeCodes<number> = { LSB: 0, USB: 1, AM: 2, CW: 3, RTTY: 4, FM: 5, WFM: 6, CWR: 7, RTTYR: 8 };
const DOPPLER_STEP_HZ = 1000;
const FULL_POWER = 255;
const METER = { halfPower: 143, fullPower: 213, topOfAlc: 120 };

const powerShareAt = (reading: number) =>
  reading < METER.halfPower
    ? 0.5 * (reading / METER.halfPower) ** 1.6
    : 0.5 + (0.5 * (reading - METER.halfPower)) / (METER.fullPower - METER.halfPower);

/** Icom's CI-V bus, which Xiegu radios speak too. */
export class IcomRig implements Rig {
  readonly name: string;
  private readonly civ: Civ;
  private readonly bands: IcomBands;
  private readonly model: () => Promise<RigModel | null>;
  /** Older radios cannot report the other VFO without switching to it. */
  private lastSplitHz: number | null = null;
  private lastSubHz = 0;
  /** Where Sub was until the receiver took its band. A split on this frequency asks for that arrangement back. */
  private displacedHz: number | null = null;

  constructor(
    private readonly link: Link,
    private readonly chosen: RigModel | null,
    address: number,
  ) {
    this.name = link.name;
    this.civ = new Civ(link, address);
    this.model = onceInTouch(link, async () => {
      const answer = await unlessRefused(this.civ.ask(IDENTITY), []);
      // Some only repeat the address that they have been given, which may be another model's.
      if (chosen && answer[0] === address) return chosen;
      return modelAnswering("icom", Buffer.from(answer).toString("hex").toUpperCase(), chosen);
    });
    this.bands = new IcomBands(this.civ, this.model);
  }

  identify = async () => catIdentity(await this.model(), this.chosen, "frequency, mode, split, power and PTT");
  readFrequency = () => this.onReceiver(() => this.frequency(READ_FREQUENCY));

  async setFrequency(hz: number) {
    if (!(await this.bands.inSatelliteMode())) return this.tune(hz);
    await this.bands.on("main", () =>
      this.tune(hz, async () => {
        this.displacedHz ??= await this.frequency(READ_FREQUENCY);
      }),
    );
  }

  readMode = () => this.onReceiver(() => this.modeInFront());
  setMode = (mode: RigMode) => this.onReceiver(() => this.setModeInFront(mode));

  async readSplit() {
    if (await this.bands.inSatelliteMode({ afresh: true }))
      return this.bands.on("sub", () => this.frequency(READ_FREQUENCY));
    const [split] = await unlessRefused(this.civ.ask(SPLIT), [this.lastSplitHz ? 1 : 0]);
    if (split !== 1) return null;
    return (await this.reachesOtherVfo())
      ? unlessRefused(this.frequency(OTHER_VFO_FREQUENCY), this.lastSplitHz)
      : this.lastSplitHz;
  }

  async readSplitMode() {
    if (await this.bands.inSatelliteMode()) return this.bands.on("sub", () => this.modeInFront());
    const answer = (await this.reachesOtherVfo()) ? await unlessRefused(this.civ.ask(OTHER_VFO_MODE), null) : null;
    return answer && withData(modeOf(MODES, answer[0]), answer[1] > 0);
  }

  async setSplit(split: Split | null) {
    const found = await this.bands.inSatelliteMode({ afresh: !split || split.mode !== undefined });
    const isDopplerStep = found && split && !split.mode && Math.abs(split.hz - this.lastSubHz) < DOPPLER_STEP_HZ;
    const wanted = isDopplerStep || (await this.needsSatelliteMode(split));
    if (!split || split.hz === this.displacedHz) this.displacedHz = null;
    if (wanted !== found) await this.switchSatelliteMode(wanted);
    if (split && wanted) await this.bands.on("sub", () => this.setInFront(split));
    else await this.setPlainSplit(split);
    this.lastSubHz = split && wanted ? split.hz : 0;
    this.lastSplitHz = split && !wanted ? Math.round(split.hz) : null;
  }

  async setTone(hz: number | null) {
    const set = async () => {
      if (hz) await this.civ.set(TONE, toBcd(hz * 10, 3));
      await this.civ.set(TONE_SWITCH, [hz ? 1 : 0]);
    };
    await ((await this.bands.inSatelliteMode()) ? this.bands.on("sub", set) : set());
  }

  readPower = async () => (await this.level(POWER)) / FULL_POWER;
  setPower = (share: number) => this.civ.set(POWER, toBcd(Math.floor(share * FULL_POWER + 1e-6), 2));

  readMeters = async () => ({
    powerShare: await unlessRefused(this.level(POWER_METER).then(powerShareAt), null),
    alcShare: await unlessRefused(
      this.level(ALC_METER).then((reading) => reading / METER.topOfAlc),
      null,
    ),
  });

  readPtt = async () => reportedNumber(this.name, (await this.civ.ask(PTT))[0]) !== 0;
  setPtt = (keyed: boolean) => this.civ.set(PTT, [keyed ? 1 : 0]);
  close = () => this.link.close();

  private async onReceiver<Result>(work: () => Promise<Result>): Promise<Result> {
    return (await this.bands.inSatelliteMode()) ? this.bands.on("main", work) : work();
  }

  private async setPlainSplit(split: Split | null): Promise<void> {
    if (split && !(await this.setOtherVfo(split))) await this.visitVfoB(split);
    await this.civ.set(SPLIT, [split ? 1 : 0]);
  }

  private async needsSatelliteMode(split: Split | null): Promise<boolean> {
    if (!split || !(await this.model())?.satelliteMode) return false;
    return split.hz === this.displacedHz || !inSameBand(split.hz, await this.readFrequency());
  }

  /** Satellite mode has VFOs of its own, so the receiver's dial is carried across. */
  private async switchSatelliteMode(on: boolean): Promise<void> {
    await requireReceiving(this);
    const dial = { hz: await this.readFrequency(), mode: (await this.readMode()) ?? undefined };
    await this.bands.setSatelliteMode(on);
    await this.onReceiver(() => this.setInFront(dial));
  }

  private async tune(hz: number, afterExchange?: () => Promise<void>): Promise<void> {
    const bytes = await this.frequencyBytes(hz);
    try {
      await this.civ.set(SET_FREQUENCY, bytes);
    } catch (error) {
      const hasTwoSides = (await this.model())?.satelliteMode;
      if (!isRefusal(error) || !hasTwoSides || inSameBand(hz, await this.frequency(READ_FREQUENCY))) throw error;
      await requireReceiving(this);
      await this.bands.exchange();
      await afterExchange?.();
      await this.civ.set(SET_FREQUENCY, bytes).catch(async (stillRefused) => {
        await this.bands.exchange();
        throw stillRefused;
      });
    }
  }

  private async setInFront({ hz, mode }: Split): Promise<void> {
    await this.tune(hz);
    if (mode) await this.setModeInFront(mode);
  }

  private async modeInFront(): Promise<RigMode | null> {
    const [code] = await this.civ.ask(READ_MODE);
    return withData(modeOf(MODES, code), (await this.dataSwitch())?.on ?? false);
  }

  private async setModeInFront(mode: RigMode): Promise<void> {
    const { voice, data } = withoutData(mode);
    await this.civ.set(SET_MODE, [codeOf(MODES, voice)]);
    const found = await this.dataSwitch();
    if (data && !found) throw noSuchMode(mode);
    if (found && found.on !== data) await this.civ.set(found.command, new Array(found.byteCount).fill(Number(data)));
  }

  /** Null if it has none. On an unknown radio the command may mean something else, so the answer must look right. */
  private async dataSwitch(): Promise<{ command: string; on: boolean; byteCount: number } | null> {
    const model = await this.model();
    const command = model?.dataMode ?? USUAL_DATA_SWITCH;
    const answer = command === "none" ? null : await unlessRefused(this.civ.ask(command), null);
    return answer && (model || answer.length === 2) ? { command, on: answer[0] > 0, byteCount: answer.length } : null;
  }

  private reachesOtherVfo = async () => (await this.model())?.split !== "07 01";

  /** False if the radio, or its firmware, is too old. */
  private async setOtherVfo({ hz, mode }: Split): Promise<boolean> {
    const set = async () => {
      await this.civ.set(OTHER_VFO_FREQUENCY, await this.frequencyBytes(hz));
      const { voice, data } = mode ? withoutData(mode) : {};
      if (voice) await this.civ.set(OTHER_VFO_MODE, [codeOf(MODES, voice), Number(data), 1]);
      return true;
    };
    return (await this.reachesOtherVfo()) && unlessRefused(set(), false);
  }

  private async visitVfoB(split: Split): Promise<void> {
    await requireReceiving(this);
    await this.civ.set(SELECT_VFO, [1]);
    await this.setInFront(split).finally(() => this.civ.set(SELECT_VFO, [0]));
  }

  private async frequencyBytes(hz: number): Promise<number[]> {
    const sixBytes = hz >= 1e10 || hz > ((await this.model())?.sixBytesAboveHz ?? hz);
    return toBcd(hz, sixBytes ? 6 : 5).reverse();
  }

  private frequency = async (command: string) =>
    reportedNumber(this.name, fromBcd((await this.civ.ask(command)).reverse()));
  private level = async (command: string) => reportedNumber(this.name, fromBcd(await this.civ.ask(command)));
}
