import type { RigMode } from "../../core/radio/rig-mode.ts";
import { DeviceError, unlessRefused } from "../link/device-error.ts";
import type { Link } from "../link/link.ts";
import type { Wire } from "../link/wire.ts";
import { reportedNumber } from "./answers.ts";
import { fromBcd, toBcd } from "./bcd.ts";
import { codeOf, type ModeCodes, modeOf, withData, withoutData } from "./mode-codes.ts";
import type { Rig, Split } from "./rig.ts";
import { requireReceiving } from "./whole-operations.ts";

const PREAMBLE = 0xfe;
const END = 0xfd;
const COMPUTER = 0xe0;
const GOOD = 0xfb;
const NO_GOOD = 0xfa;

const READ_FREQUENCY = [0x03];
const READ_MODE = [0x04];
const SET_FREQUENCY = [0x05];
const SET_MODE = [0x06];
const SELECT_VFO = [0x07];
const SPLIT = [0x0f];
const POWER = [0x14, 0x0a];
const TONE_SWITCH = [0x16, 0x42];
const DATA_SWITCH = [0x1a, 0x06];
const TONE = [0x1b, 0x00];
const PTT = [0x1c, 0x00];
const OTHER_VFO_FREQUENCY = [0x25, 0x01];
const OTHER_VFO_MODE = [0x26, 0x01];

const MODES: ModeCodes<number> = { LSB: 0, USB: 1, AM: 2, CW: 3, RTTY: 4, FM: 5, WFM: 6, CWR: 7, RTTYR: 8 };
const FULL_POWER = 255;

const frequencyBytes = (hz: number) => toBcd(hz, hz < 1e10 ? 5 : 6).reverse();

/** Icom's CI-V bus, which Xiegu radios speak too. */
export class IcomRig implements Rig {
  readonly name: string;
  /** Older radios cannot report the other VFO without switching to it. */
  private lastSplitHz: number | null = null;

  constructor(
    private readonly link: Link,
    private readonly address: number,
  ) {
    this.name = link.name;
  }

  readFrequency = () => this.frequency(READ_FREQUENCY);
  setFrequency = (hz: number) => this.set(SET_FREQUENCY, frequencyBytes(hz));

  async readMode() {
    const [code] = await this.ask(READ_MODE);
    return withData(modeOf(MODES, code), await this.dataIsOn());
  }

  async setMode(mode: RigMode) {
    const { voice, data } = withoutData(mode);
    await this.set(SET_MODE, [codeOf(MODES, voice)]);
    if (data !== (await this.dataIsOn())) await this.set(DATA_SWITCH, data ? [1, 1] : [0, 0]);
  }

  async readSplit() {
    const [split] = await unlessRefused(this.ask(SPLIT), [this.lastSplitHz ? 1 : 0]);
    return split === 1 ? unlessRefused(this.frequency(OTHER_VFO_FREQUENCY), this.lastSplitHz) : null;
  }

  async setSplit(split: Split | null) {
    if (split && (await unlessRefused(this.setOtherVfo(split), "too old"))) await this.visitVfoB(split);
    await this.set(SPLIT, [split ? 1 : 0]);
    this.lastSplitHz = split && Math.round(split.hz);
  }

  async setTone(hz: number | null) {
    if (hz) await this.set(TONE, toBcd(hz * 10, 3));
    await this.set(TONE_SWITCH, [hz ? 1 : 0]);
  }

  readPower = async () => reportedNumber(this.name, fromBcd(await this.ask(POWER))) / FULL_POWER;
  setPower = (share: number) => this.set(POWER, toBcd(Math.floor(share * FULL_POWER + 1e-6), 2));
  readPtt = async () => reportedNumber(this.name, (await this.ask(PTT))[0]) !== 0;
  setPtt = (keyed: boolean) => this.set(PTT, [keyed ? 1 : 0]);
  close = () => this.link.close();

  private dataIsOn = async () => (await unlessRefused(this.ask(DATA_SWITCH), [0]))[0] > 0;

  private async setOtherVfo({ hz, mode }: Split): Promise<void> {
    await this.set(OTHER_VFO_FREQUENCY, frequencyBytes(hz));
    if (!mode) return;
    const { voice, data } = withoutData(mode);
    await this.set(OTHER_VFO_MODE, [codeOf(MODES, voice), Number(data), 1]);
  }

  private async visitVfoB({ hz, mode }: Split): Promise<void> {
    await requireReceiving(this);
    await this.set(SELECT_VFO, [1]);
    try {
      await this.setFrequency(hz);
      if (mode) await this.setMode(mode);
    } finally {
      await this.set(SELECT_VFO, [0]);
    }
  }

  private async frequency(command: number[]): Promise<number> {
    return reportedNumber(this.name, fromBcd((await this.ask(command)).reverse()));
  }

  private async ask(command: number[]): Promise<number[]> {
    return (await this.send(command, [], command)).slice(command.length);
  }

  private async set(command: number[], data: number[]): Promise<void> {
    await this.send(command, data, [GOOD]);
  }

  private send(command: number[], data: number[], answerStart: number[]): Promise<number[]> {
    const talk = async (wire: Wire) => {
      wire.write(Uint8Array.of(PREAMBLE, PREAMBLE, this.address, COMPUTER, ...command, ...data, END));
      for (;;) {
        const frame = await wire.read((unread) => unread.indexOf(END) + 1);
        const [to, from, ...body] = frame.subarray(frame.lastIndexOf(PREAMBLE) + 1, -1);
        // The bus also carries our own echo, and the radio's broadcasts as its dial turns.
        if (to !== COMPUTER || from !== this.address) continue;
        if (answerStart.every((byte, index) => body[index] === byte)) return body;
        if (body[0] !== NO_GOOD) continue;
        const code = Buffer.from(command).toString("hex").toUpperCase();
        throw new DeviceError("refused", `${this.name} refused CI-V command ${code}. It may not have that setting.`);
      }
    };
    return this.link.exchange(talk, { urgent: command === PTT });
  }
}
