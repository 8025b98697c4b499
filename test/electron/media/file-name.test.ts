import { expect, test } from "vitest";
import { factsInName } from "../../../electron/media/file-name.ts";

const startTime = "2020-12-25T00:21:07.000Z";
const localTime = new Date(2020, 11, 25, 0, 21, 7).toISOString();

test.each([
  ["audio_145800000Hz_00-21-07_25-12-2020.wav", { startTime: localTime, frequencyHz: 145_800_000, iq: false }],
  ["baseband_137900000Hz_00-21-07_25-12-2020.wav", { startTime: localTime, frequencyHz: 137_900_000, iq: true }],
  ["SDRSharp_20201225_002107Z_145800000Hz_AF.wav", { startTime, frequencyHz: 145_800_000, iq: false }],
  ["C:\\Radio\\SDRSharp_20201225_002107Z_137100kHz_IQ.wav", { startTime, frequencyHz: 137_100_000, iq: true }],
  ["gqrx_20201225_002107_14230000.wav", { startTime, frequencyHz: 14_230_000, iq: false }],
  ["gqrx_20201225_002107_137900000_1800000_fc.raw", { startTime, frequencyHz: 137.9e6, sampleRateHz: 1.8e6, iq: true }],
  ["satnogs_20201111_2020-12-25T00-21-07.ogg", { startTime, iq: false }],
  [
    "2020-12-25_00-21-07_288000SPS_137100000Hz.s16",
    { startTime, frequencyHz: 137.1e6, sampleRateHz: 288e3, iq: false },
  ],
  ["kiwi_2020-12-25T00_21_07Z_14230.50_usb.wav", { startTime, frequencyHz: 14_230_500, iq: false }],
  ["20201225002107.wav", { startTime, iq: false }],
  ["iss 145,8 MHz.mp3", { frequencyHz: 145_800_000, iq: false }],
  ["/2020-12-25_00-21-07/pass_20200230_120000.wav", { iq: false }],
])("reads %s", (name, facts) => {
  expect(factsInName(name)).toEqual(facts);
});
