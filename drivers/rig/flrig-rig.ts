import type { RigMode } from "../../core/radio/rig-mode.ts";
import { DeviceError, unlessRefused } from "../link/device-error.ts";
import type { Link } from "../link/link.ts";
import type { Wire } from "../link/wire.ts";
import { garbled, reportedNumber } from "./answers.ts";
import { FlrigPresence, modelInFlrig, PLACEHOLDER_HZ } from "./flrig-presence.ts";
import type { Rig, RigIdentity, Split } from "./rig.ts";

type Argument = { i4: number } | { double: number } | { string: string };

/** flrig uses each radio's own names for its modes. The first pattern that matches wins. */
const MODE_NAMES: [RigMode, RegExp][] = [
  ["PKTFM", /^(FM-D\d?|(DATA|PKT|D)-FM|PKT)$/],
  ["PKTLSB", /^(LSB-D\d?|(DATA|PKT|D|USER)-L(SB)?|DIGL|DATA-R)$/],
  ["PKTUSB", /^(USB-D\d?|(DATA|PKT|D|USER)-U(SB)?|DIGU?|DATA)$/],
  ["LSB", /^LSB$/],
  ["USB", /^USB$/],
  ["WFM", /^(W-?FM|FM-?W)$/],
  ["FM", /^N?FM(-?N)?$/],
  ["AM", /^AM(-?N)?$/],
  ["CWR", /^CW-?(R|L|LSB)$/],
  ["CW", /^CW/],
  ["RTTYR", /^(RTTY|FSK)-?(R|U|USB)$/],
  ["RTTY", /^(RTTY|FSK)/],
];

const modeNamed = (name = "") => MODE_NAMES.find(([, pattern]) => pattern.test(name.toUpperCase()))?.[0] ?? null;

function request(method: string, argument?: Argument): string {
  const params = Object.entries(argument ?? {}).map(([type, value]) => {
    // flrig reads an untyped value as a string, and some versions do not know the <string> tag.
    return `<param><value>${type === "string" ? value : `<${type}>${value}</${type}>`}</value></param>`;
  });
  const call = `<methodName>${method}</methodName>${params.map((param) => `<params>${param}</params>`).join("")}`;
  const body = `<?xml version="1.0"?>\r\n<methodCall>${call}</methodCall>\r\n`;
  return `POST /RPC2 HTTP/1.1\r\nHost: flrig\r\nContent-Type: text/xml\r\nContent-length: ${body.length}\r\n\r\n${body}`;
}

/** A rig behind flrig's XML-RPC server. Its answers are only ever scalars and flat lists. */
export class FlrigRig implements Rig {
  readonly name: string;
  private readonly presence: FlrigPresence;
  private splitWasSet = false;

  constructor(private readonly link: Link) {
    this.name = link.name;
    this.presence = new FlrigPresence(link.name, (method, text) =>
      this.post(method, text ? { string: text } : undefined),
    );
  }

  async identify(): Promise<RigIdentity> {
    await this.readFrequency();
    const radio = await this.presence.require("not now");
    const modelId = modelInFlrig(radio)?.id ?? null;
    return { modelId, support: "server", sentence: `flrig controls the radio, as its ${radio}.`, keysDataInput: false };
  }

  async readFrequency() {
    const hz = reportedNumber(this.name, (await this.post("rig.get_vfo"))[0]);
    await this.presence.require("when due", { suspect: hz === PLACEHOLDER_HZ });
    return hz;
  }

  async setFrequency(hz: number) {
    await this.call("rig.set_vfo", { double: Math.round(hz) });
  }

  readMode = async () => modeNamed((await this.call("rig.get_mode"))[0]);

  async setMode(mode: RigMode) {
    await this.call("rig.set_mode", { string: await this.nameOf(mode) });
  }

  async readSplit() {
    return (await this.number("rig.get_split")) ? this.number("rig.get_vfoB") : null;
  }

  async setSplit(split: Split | null) {
    if (split) await this.call("rig.set_vfoB", { double: Math.round(split.hz) });
    if (split?.mode) await this.call("rig.set_modeB", { string: await this.nameOf(split.mode) });
    // On some radios flrig selects the VFOs afresh for this, which a Doppler step must not cause.
    if (split && !split.mode && this.splitWasSet) return;
    await this.call("rig.set_split", { i4: split ? 1 : 0 });
    this.splitWasSet = split !== null;
  }

  async setTone(hz: number | null) {
    if (hz) throw new DeviceError("refused", `flrig cannot set a CTCSS tone. Set ${hz} Hz on the radio.`);
  }

  readPower = async () => (await this.number("rig.get_power")) / (await this.fullWatts());

  async setPower(share: number) {
    await this.call("rig.set_power", { i4: Math.floor(share * (await this.fullWatts()) + 1e-6) });
  }

  /** flrig does not pass the ALC on. */
  readMeters = async () => ({
    powerShare: (await this.number("rig.get_pwrmeter")) / (await this.fullWatts()),
    alcShare: null,
  });

  readPtt = async () => (await this.number("rig.get_ptt")) !== 0;

  /** flrig reports the PTT that it was told, so a release counts only if the radio was there to hear it. */
  async setPtt(keyed: boolean) {
    if (keyed) await this.readFrequency();
    await this.post("rig.set_ptt", { i4: keyed ? 1 : 0 });
    await this.presence.require(keyed ? "not now" : "now");
  }

  close = () => this.link.close();

  private fullWatts = async () => (await unlessRefused(this.number("rig.get_maxpwr"), 0)) || 100;

  private async nameOf(mode: RigMode): Promise<string> {
    const name = (await this.call("rig.get_modes")).find((name) => modeNamed(name) === mode);
    if (!name) throw new DeviceError("refused", `flrig lists no ${mode} mode for this radio. Choose another.`);
    return name;
  }

  private async number(method: string): Promise<number> {
    return reportedNumber(this.name, (await this.call(method))[0]);
  }

  private async call(method: string, argument?: Argument): Promise<string[]> {
    const answer = await this.post(method, argument);
    await this.presence.require("not now");
    return answer;
  }

  private post(method: string, argument?: Argument): Promise<string[]> {
    const talk = async (wire: Wire) => {
      wire.write(request(method, argument));
      const head = await wire.read((unread) => (unread.includes("\r\n\r\n") ? unread.indexOf("\r\n\r\n") + 4 : 0));
      const length = Number(/^content-length: *(\d+)/im.exec(head.toString("latin1"))?.[1]);
      if (!length) throw garbled(this.name);
      const xml = (await wire.readBytes(length)).toString();
      if (xml.includes("<fault>")) throw new DeviceError("refused", `${this.name} refused ${method}. Update flrig.`);
      return [...xml.matchAll(/<value>(?:<\w+>)?([^<]+)<\//g)].map(([, value]) => value.trim());
    };
    return this.link.exchange(talk, { urgent: method.endsWith("_ptt") });
  }
}
