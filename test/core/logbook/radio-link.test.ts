import { expect, it } from "vitest";
import { linkFields } from "../../../core/logbook/radio-link.ts";

const overhead = { logName: "AO-07", uplinkHz: 432_150_000, downlinkHz: 145_950_000 };

it("logs a satellite's uplink as the frequency, under the name that LoTW knows", () => {
  expect(linkFields({ hz: 145_951_200, transmitHz: null }, overhead)).toEqual({
    ...{ FREQ: "432.150", BAND: "70cm", FREQ_RX: "145.9512", BAND_RX: "2m" },
    ...{ PROP_MODE: "SAT", SAT_NAME: "AO-7" },
  });
});

it("leaves out a satellite that passes while the rig is on another band", () => {
  expect(linkFields({ hz: 14_230_000, transmitHz: null }, overhead)).toEqual({ FREQ: "14.230", BAND: "20m" });
});

it("gives nothing without a rig or a satellite", () => {
  expect(linkFields({ hz: null, transmitHz: null }, null)).toEqual({});
});
