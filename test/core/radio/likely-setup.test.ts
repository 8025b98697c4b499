import { expect, test } from "vitest";
import { likelyCard, wiringFor } from "../../../core/radio/likely-setup.ts";
import { pttConfigSchema, rigConfigSchema } from "../../../core/radio/rig-config.ts";
import { rigModelById } from "../../../core/radio/rig-models.ts";

const choose = (id, rig = {}, ptt = {}) =>
  wiringFor(rigModelById(id), { rig: rigConfigSchema.parse(rig), ptt: pttConfigSchema.parse(ptt) });

test("fills in the speed, handshake and PTT, and leaves the port to the operator", () => {
  expect(choose("ft-991a")).toMatchObject({
    rig: { kind: "yaesu", model: "ft-991a", baudRate: 38_400, rtsHigh: true, path: "" },
    ptt: { method: "cat" },
  });
  expect(choose("ic-705", { path: "COM3" }).rig).toMatchObject({ civAddress: 0xa4, path: "COM3" });
});

test("never raises RTS on a port where it may key", () => {
  expect(choose("ft-450", { path: "COM3" }).rig).toMatchObject({ rtsHigh: true, path: "" });
  expect(choose("ft-450", { path: "COM3" }, { method: "rts", path: "COM3" })).toMatchObject({
    rig: { rtsHigh: false, path: "COM3" },
    ptt: { method: "rts" },
  });
});

test("takes a sound card for the radio's only if no other could be", () => {
  const card = (name, inputChannels, outputChannels) => ({ name, inputChannels, outputChannels });
  const cards = [
    card("Speakers (Realtek Audio)", 0, 2),
    card("Microphone (USB Audio CODEC )", 2, 0),
    card("Speakers (USB Audio CODEC )", 0, 2),
  ];
  const icom = rigModelById("ic-7300");
  expect(likelyCard(icom, cards, "inputChannels")).toBe(cards[1].name);
  expect(likelyCard(icom, cards, "outputChannels")).toBe(cards[2].name);
  expect(likelyCard(icom, [...cards, card("Speakers (2- USB Audio CODEC )", 0, 2)], "outputChannels")).toBeUndefined();
  expect(likelyCard(rigModelById("ft-817"), cards, "inputChannels")).toBeUndefined();
});
