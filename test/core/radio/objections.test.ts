import { expect, test } from "vitest";
import { CALLING_FREQUENCIES } from "../../../core/radio/calling-frequencies.ts";
import { asDataMode } from "../../../core/radio/data-mode.ts";
import { objectionsTo } from "../../../core/radio/objections.ts";
import { RIG_MODES } from "../../../core/radio/rig-mode.ts";
import { STARTING_SATELLITES } from "../../../core/radio/satellite-list.ts";

const hz = (megahertz) => Math.round(megahertz * 1e6);
const working = (name, index = 0) => ({
  worked: { name, channel: STARTING_SATELLITES.find((each) => each.name === name).channels[index] },
});
const BY_CAT = { keysMicrophone: true };

function objections(megahertz, mode, { from, ...circumstances } = {}) {
  const usual = { region: "any", keysMicrophone: false, satellites: STARTING_SATELLITES, worked: null };
  return objectionsTo({ hz: hz(megahertz), mode, splitFromHz: from ? hz(from) : null }, { ...usual, ...circumstances });
}

test.each([
  ["FM on the 2 m calling frequency", 144.5, "FM"],
  ["FM on the American 2 m calling frequency", 145.5, "FM", { region: "2" }],
  ["FM on 70 cm", 433.4, "PKTFM", BY_CAT],
  ["FM on 10 m", 29.6, "FM"],
  ["FM on 6 m", 50.68, "FM"],
  ["a repeater's input, 25 kHz from the ISS's downlink", 145.775, "FM"],
  ["sideband on 2 m", 144.3, "USB"],
  ["narrow pictures on 40 m", 7.043, "PKTUSB"],
  ["60 m", 5.36, "USB"],
  ["30 m", 10.132, "USB"],
  ["160 m", 1.89, "LSB"],
  ["a mode with no name", 14.23, null, BY_CAT],
  ["the ISS's FM uplink, in split", 145.99, "FM", { from: 437.8 }],
  ["an uplink that is another satellite's downlink", 145.96, "USB", { from: 435.64 }],
  ["an inverting uplink on a second radio", 145.96, "LSB", working("RS-44")],
  ["AO-7 in mode A", 145.88, "USB", { from: 29.43, ...working("AO-7") }],
  ["QO-100", 2400.125, "USB", { from: 10_489.625 }],
])("has nothing against %s", (_, ...given) => expect(objections(...given)).toEqual([]));

test("has nothing against the calling frequencies, but for the one that is for listening", () => {
  const objected = CALLING_FREQUENCIES.filter(
    ({ hz, mode }) => [...objections(hz / 1e6, mode), ...objections(hz / 1e6, asDataMode(mode), BY_CAT)].length > 0,
  );
  expect(objected).toMatchObject([{ hz: 145_800_000 }]);
});

test.each([
  ["the ISS's downlink", [145.8, "FM"], "downlink"],
  ["it with its Doppler shift", [437.56, "FM"], "downlink"],
  ["it, taken off the list", [145.8, "FM", { satellites: [] }], "downlink"],
  ["a split the wrong way round", [435.64, "LSB", { from: 145.96 }], "downlink"],
  ["the downlink being worked, though it is another's uplink", [145.95, "USB", working("AO-7", 1)], "downlink"],
  ["another region's band", [7.25, "LSB", { region: "1" }], "band"],
  ["FM on 20 m", [14.23, "FM"], "mode", { mode: "USB" }],
  ["FM-D on 40 m", [7.171, "PKTFM"], "mode", { mode: "PKTLSB" }],
  ["USB on 80 m", [3.73, "USB"], "mode", { mode: "LSB" }],
  ["LSB on 20 m", [14.23, "LSB"], "mode", { mode: "USB" }],
  ["CW on 2 m", [144.5, "CW"], "mode", { mode: "FM" }],
  ["FM at the weak-signal end of 2 m", [144.2, "FM"], "mode", { mode: "USB" }],
  ["FM into a transponder", [145.96, "FM", working("RS-44")], "mode", { mode: "LSB" }],
  ["USB by CAT", [14.23, "USB", BY_CAT], "microphone", { mode: "PKTUSB" }],
  [
    "USB by CAT in an inverting split",
    [145.96, "USB", { from: 435.64, ...working("RS-44"), ...BY_CAT }],
    "microphone",
    { mode: "PKTUSB", splitMode: "PKTLSB" },
  ],
  ["USB by CAT in a split whose other mode is unknown", [145.96, "USB", { from: 435.64, ...BY_CAT }], "microphone"],
])("objects to %s", (_, given, kind, remedy = null) => expect(objections(...given)).toMatchObject([{ kind, remedy }]));

test("one remedy is always enough", () => {
  for (const megahertz of [1.89, 3.73, 5.36, 7.043, 7.171, 10.132, 14.23, 28.68, 29.6, 50.2, 144.2, 144.5, 1296.2]) {
    for (const mode of RIG_MODES) {
      const [first] = objections(megahertz, mode, BY_CAT);
      if (first) expect(objections(megahertz, first.remedy.mode, BY_CAT), `${mode} on ${megahertz}`).toEqual([]);
    }
  }
});
