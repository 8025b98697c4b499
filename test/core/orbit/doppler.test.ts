import { expect, test } from "vitest";
import { dialsFor } from "../../../core/orbit/doppler.ts";
import { STARTING_SATELLITES } from "../../../core/radio/satellite-list.ts";

const channelOf = (name, index = 0) => STARTING_SATELLITES.find((satellite) => satellite.name === name).channels[index];
const APPROACHING = -6;
const FACTOR = 1 + 6 / 299_792.458;

/** The transponders as the band plans give them: an inverting one subtracts from its oscillator. */
const TRANSPONDERS = [
  ["AO-7 mode A", channelOf("AO-7"), (up) => up - 145_850_000 + 29_400_000],
  ["AO-7 mode B", channelOf("AO-7", 1), (up) => 432_125_000 + 145_975_000 - up],
  ["RS-44", channelOf("RS-44"), (up) => 145_935_000 + 435_670_000 - up],
];

test("an approaching FM satellite is heard high and called low", () => {
  const repeater = { ...channelOf("ISS", 1), uplinkHz: 145_990_000 };
  expect(dialsFor(repeater, 0, APPROACHING)).toEqual({ downlinkHz: 437_558_757, uplinkHz: 145_987_078 });
  expect(dialsFor(repeater, 2000, APPROACHING)).toEqual({ downlinkHz: 437_560_757, uplinkHz: 145_987_078 });
  expect(dialsFor({ ...repeater, fixedLeg: "uplink" }, 0, APPROACHING)).toEqual({
    downlinkHz: 437_558_757,
    uplinkHz: 145_990_000,
  });
});

test.each(TRANSPONDERS)(
  "through %s we hear ourselves, anywhere in the passband and whichever leg is fixed",
  (_, channel, translate) => {
    for (const fixedLeg of ["neither", "uplink", "downlink"]) {
      for (const spotHz of [-20_000, 0, 12_345]) {
        const { uplinkHz, downlinkHz } = dialsFor({ ...channel, fixedLeg }, spotHz, APPROACHING);
        expect(Math.abs(translate(uplinkHz * FACTOR) * FACTOR - downlinkHz)).toBeLessThan(1.5);
      }
    }
  },
);

test.each(["uplink", "downlink"])("a fixed %s does not move during the pass", (fixedLeg) => {
  const [rising, setting] = [-6, 6].map((rate) => dialsFor({ ...channelOf("RS-44"), fixedLeg }, 5000, rate));
  expect(rising[`${fixedLeg}Hz`]).toBe(setting[`${fixedLeg}Hz`]);
  expect(rising).not.toEqual(setting);
});

test("a channel's offsets are added to its dials", () => {
  const channel = { ...channelOf("RS-44"), downlinkOffsetHz: -300, uplinkOffsetHz: 150 };
  expect(dialsFor(channel, 0, 0)).toEqual({ downlinkHz: 435_639_700, uplinkHz: 145_965_150 });
});
