import type { RigMode } from "../../core/radio/rig-mode.ts";
import type { RigModel } from "../../core/radio/rig-model.ts";
import { DeviceError } from "../link/device-error.ts";
import type { Link } from "../link/link.ts";
import type { Wire } from "../link/wire.ts";
import { reportedNumber } from "./answers.ts";
import { fromBcd, toBcd } from "./bcd.ts";
import { catIdentity } from "./identity.ts";
import { codeOf, type ModeCodes, modeOf } from "./mode-codes.ts";
import type { Rig, Split } from "./rig.ts";
import { requireReceiving } from "./whole-operations.ts";

const SET_FREQUENCY = 0x01;
const SPLIT_ON = 0x02;
const READ_DIAL = 0x03;
const SET_MODE = 0x07;
const PTT_ON = 0x08;
const TONE_SWITCH = 0x0a;
const TONE = 0x0b;
const SWAP_VFOS = 0x81;
const SPLIT_OFF = 0x82;
const PTT_OFF = 0x88;
const READ_TRANSMITTER = 0xf7;

const RECEIVING = 0xff;
const RECEIVE_BIT = 0x80;
const POWER_BARS = 0x0f;
/** The wait for an acknowledgement, and the shorter one for a radio that gave none last time. */
const ACKNOWLEDGEMENT_MS = { usual: 300, doubtful: 30 };
const NARROW = 0x80;
const ENCODER = { on: 0x4a, off: 0x8a };
/** Which sideband DIG means is a menu setting; USER-U is the one for pictures. */
const MODES: ModeCodes<number> = { LSB: 0, USB: 1, CW: 2, CWR: 3, AM: 4, WFM: 6, FM: 8, PKTUSB: 0x0a, PKTFM: 0x0c };

const frame = (opcode: number, data: number[] = []) => Uint8Array.of(...[...data, 0, 0, 0, 0].slice(0, 4), opcode);

/** Yaesu's five-byte CAT: FT-817, FT-818, FT-857 and FT-897. */
export class Ft817Rig implements Rig {
  readonly name: string;
  /** The radio reports split only while it transmits. */
  private lastSplitHz: number | null = null;
  private keyedByUs = false;
  private acknowledges = true;

  constructor(
    private readonly link: Link,
    private readonly chosen: RigModel | null,
  ) {
    this.name = link.name;
  }

  /** These radios cannot say what they are, only that they are there. */
  async identify() {
    await this.readFrequency();
    return catIdentity(this.chosen, this.chosen, "frequency, mode, split and PTT");
  }

  async readFrequency() {
    return reportedNumber(this.name, fromBcd((await this.send(READ_DIAL)).subarray(0, 4))) * 10;
  }

  async setFrequency(hz: number) {
    if (hz >= 1e9) throw new DeviceError("refused", `${this.name} cannot tune that high. Set up a transverter.`);
    await this.send(SET_FREQUENCY, toBcd(Math.min(hz / 10, 99_999_999), 4));
  }

  readMode = async () => modeOf(MODES, (await this.send(READ_DIAL))[4] & ~NARROW);

  async setMode(mode: RigMode) {
    // Asking for wide FM locks these radios up.
    await this.send(SET_MODE, [codeOf({ ...MODES, WFM: undefined }, mode)]);
  }

  readSplit = async () => this.lastSplitHz;

  async setSplit(split: Split | null) {
    if (split) {
      await requireReceiving(this);
      await this.send(SWAP_VFOS);
      try {
        await this.setFrequency(split.hz);
        if (split.mode) await this.setMode(split.mode);
      } finally {
        await this.send(SWAP_VFOS);
      }
    }
    await this.send(split ? SPLIT_ON : SPLIT_OFF);
    this.lastSplitHz = split && Math.round(split.hz / 10) * 10;
  }

  async setTone(hz: number | null) {
    if (hz) await this.send(TONE, [...toBcd(hz * 10, 2), ...toBcd(hz * 10, 2)]);
    await this.send(TONE_SWITCH, [hz ? ENCODER.on : ENCODER.off]);
  }

  readPower = () => this.noPowerControl();
  setPower = () => this.noPowerControl();

  async readMeters() {
    const [status] = await this.send(READ_TRANSMITTER);
    return { powerShare: this.showsKeyed(status) ? (status & POWER_BARS) / POWER_BARS : 0, alcShare: null };
  }

  readPtt = async () => this.showsKeyed((await this.send(READ_TRANSMITTER))[0]);

  async setPtt(keyed: boolean) {
    await this.send(keyed ? PTT_ON : PTT_OFF);
    this.keyedByUs = keyed;
  }

  close = () => this.link.close();

  /** Bit 7 alone means receive on an FT-857, but not on an FT-817. Without the model, our own last order decides. */
  private showsKeyed(status: number): boolean {
    if (status === RECEIVING) return false;
    if (!(status & RECEIVE_BIT)) return true;
    return this.chosen ? this.chosen.receiveStatus === "FF" : this.keyedByUs;
  }

  private async noPowerControl(): Promise<never> {
    throw new DeviceError("refused", `${this.name} has no power control over CAT. Set the power on the radio.`);
  }

  private send(opcode: number, data: number[] = []): Promise<Buffer> {
    const talk = (wire: Wire) => {
      wire.write(frame(opcode, data));
      if (opcode === READ_DIAL) return wire.readBytes(5);
      return opcode === READ_TRANSMITTER ? wire.readBytes(1) : this.acknowledgement(wire);
    };
    return this.link.exchange(talk, { urgent: [PTT_ON, PTT_OFF, READ_TRANSMITTER].includes(opcode) });
  }

  /** Clones acknowledge nothing, so the answer to a question has to show that the radio is there. */
  private async acknowledgement(wire: Wire): Promise<Buffer> {
    const { usual, doubtful } = ACKNOWLEDGEMENT_MS;
    if (await wire.hearsWithin(this.acknowledges ? usual : doubtful)) return wire.readBytes(1);
    wire.write(frame(READ_TRANSMITTER));
    const first = await wire.readBytes(1);
    // If a second byte follows, the first was a slow acknowledgement.
    this.acknowledges = await wire.hearsWithin(doubtful);
    return first;
  }
}
