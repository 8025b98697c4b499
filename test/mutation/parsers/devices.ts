/** Rigs, rotors and rtl_tcp, each behind a stream in memory that answers from a script. */
import { Duplex } from "node:stream";
import { Link } from "../../../drivers/link/link.ts";
import { FlrigRig } from "../../../drivers/rig/flrig-rig.ts";
import { Ft817Rig } from "../../../drivers/rig/ft817-rig.ts";
import { IcomRig } from "../../../drivers/rig/icom-rig.ts";
import { KenwoodRig } from "../../../drivers/rig/kenwood-rig.ts";
import { RigctldRig } from "../../../drivers/rig/rigctld-rig.ts";
import { YaesuRig } from "../../../drivers/rig/yaesu-rig.ts";
import { easycomm } from "../../../drivers/rotator/easycomm.ts";
import { gs232 } from "../../../drivers/rotator/gs232.ts";
import { rot2prog } from "../../../drivers/rotator/rot2prog.ts";
import { linkedRotator } from "../../../drivers/rotator/rotator.ts";
import { rotctld } from "../../../drivers/rotator/rotctld.ts";
import { RtlTcp } from "../../../drivers/sdr/rtl-tcp.ts";

const hex = (text) => Buffer.from(text.replaceAll(" ", ""), "hex");

/** Each command gets the next answer, and then the far end hangs up, so that no time is spent waiting. */
function scriptedLink(answers) {
  const left = [...answers];
  const stream = new Duplex({
    read() {},
    write(_, __, done) {
      if (left.length > 0) this.push(Buffer.from(left.shift()));
      done();
      const waiting = left.length;
      setImmediate(() => left.length === waiting && this.destroy());
    },
  });
  const connect = async () => ({ stream, release: async () => {} });
  return new Link({ name: "The device", connect, silenceAdvice: "", renewAfterSilence: false });
}

function believable(answer) {
  if (answer > 250e9 || answer < 0 || Math.abs(answer?.azimuthDeg) > 750) throw new Error("It passed on nonsense.");
  return answer;
}

/** `calls` gives the answers that each method needs. Each answer in turn is the one that is damaged. */
const device = (open, calls) => ({
  runs: 300,
  samples: () =>
    calls.flatMap(([method, ...answers]) =>
      answers.map((bytes, index) => ({
        bytes,
        read: async (damaged) => believable(await open(scriptedLink(answers.with(index, damaged)))[method]()),
      })),
    ),
});

const rotor = (protocol, ...answers) =>
  device(
    (link) => linkedRotator(link, protocol()),
    answers.map((answer) => ["read", answer]),
  );

function xmlRpc(value) {
  const body = `<?xml version="1.0"?><methodResponse><params><param><value>${value}</value></param></params></methodResponse>`;
  return `HTTP/1.1 200 OK\r\nContent-length: ${body.length}\r\n\r\n${body}`;
}

async function greet(bytes) {
  const stream = new Duplex({ read() {}, write: (_, __, done) => done() });
  const dongle = new RtlTcp({ host: "127.0.0.1", port: 1 });
  dongle.connect = async () => ({ stream, release: async () => {} });
  stream.push(bytes);
  setImmediate(() => stream.destroy());
  const tuning = { centreHz: 137e6, sampleRateHz: 1_024_000, gainDb: 30, correctionPpm: 0 };
  const { tunerName, close } = await dongle.open(tuning, { onSamples() {}, onLost() {} });
  await close();
  return tunerName.length;
}

const KENWOOD_STATUS = `IF00014230000${" ".repeat(5)}+000000000020010000;`;
const civ = (body) => hex(`fefe e094 ${body} fd`);

export const PARSERS = {
  rigctld: device(
    (link) => new RigctldRig(link, {}),
    [
      ["readFrequency", "0\n", "get_freq:\nFrequency: 14230000\nRPRT 0\n"],
      ["readMode", "CHKVFO 1\n", "get_mode: currVFO\nMode: USB\nPassband: 2400\nRPRT 0\n"],
      ["readPtt", "0\n", "get_ptt:\nPTT: 0\nRPRT 0\n"],
    ],
  ),
  flrig: device(
    (link) => new FlrigRig(link),
    [
      ["readFrequency", xmlRpc(14_230_000), xmlRpc("IC-718")],
      ["readMode", xmlRpc("USB-D"), xmlRpc("IC-718")],
      ["readPower", xmlRpc("<i4>50</i4>"), xmlRpc("IC-718"), xmlRpc("<i4>100</i4>"), xmlRpc("IC-718")],
    ],
  ),
  Icom: device(
    (link) => new IcomRig(link, null, 0x94),
    [
      ["readFrequency", civ("1900 94"), Buffer.concat([hex("fefe 94e0 03 fd"), civ("03 0000231400")])],
      ["readMode", civ("1900 94"), civ("04 0101"), civ("1a06 0101")],
      ["readSplit", civ("1900 a2"), civ("165a 01"), civ("07d2 01"), civ("03 0000103504")],
      ["readMeters", civ("1511 0143"), civ("1513 0060")],
      ["readPower", civ("140a 0128")],
      ["readPtt", civ("1c00 00")],
    ],
  ),
  Kenwood: device(
    (link) => new KenwoodRig(link, null, {}),
    [
      ["readMode", "ID021;", "MD2;", "DA1;"],
      ["readMode", "ID017;", "OM AP-S----4---;", "MD6;", "DT0;"],
      ["readMeters", "ID021;", "SM00015;", "RM10000;RM20000;RM30003;"],
      ["readSplit", "ID021;", KENWOOD_STATUS, "FB00014233000;"],
      ["readFrequency", "ID021;", KENWOOD_STATUS],
      ["readPower", "PC050;"],
    ],
  ),
  Yaesu: device(
    (link) => new YaesuRig(link, null),
    [
      ["readMeters", "RM5128000;", "RM4032000;"],
      ["readFrequency", "ID0761;", "VS0;", "FA014230000;"],
      ["readMode", "MD02;"],
      ["readSplit", "ID0670;", "FT1;", "FB014233000;"],
      ["readPtt", "TX0;"],
    ],
  ),
  "FT-817": device(
    (link) => new Ft817Rig(link, null),
    [
      ["readFrequency", hex("01423000 01")],
      ["readMode", hex("01423000 01")],
    ],
  ),
  "GS-232": rotor(() => gs232, "+0123+0045\r\n", "AZ=123  EL=045\r\n"),
  Easycomm: rotor(() => easycomm, "AZ123.4 EL45.6\n", "+123.4 +45.6 "),
  Rot2Prog: rotor(rot2prog, hex("57 04080304 02 04000506 02 20")),
  rotctld: rotor(() => rotctld, "123.400000\n45.600000\n"),
  rtl_tcp: {
    runs: 200,
    samples: () => [{ bytes: hex(`52544c30 00000005 0000001d ${"7f80".repeat(20)}`), read: greet }],
  },
};
