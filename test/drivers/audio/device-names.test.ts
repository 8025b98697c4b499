import { expect, it } from "vitest";
import { nameDevices } from "../../../drivers/audio/portaudio.ts";

const namesOf = (defaultHost, ...devices) =>
  nameDevices(
    devices.map(([name, hostAPIName, maxInputChannels = 2]) => ({ name, hostAPIName, maxInputChannels })),
    defaultHost,
  ).map(({ name }) => name);

it("names a card the same whichever number ALSA gave it", () => {
  expect(namesOf("ALSA", ["USB Audio CODEC: - (hw:1,0)", "ALSA"])).toEqual(
    namesOf("ALSA", ["USB Audio CODEC: - (hw:3,0)", "ALSA"]),
  );
});

it("tells apart two cards of one make, and one card under two host APIs", () => {
  const devices = [
    ["CODEC", "MME"],
    ["CODEC", "MME"],
    ["CODEC", "MME", 0],
    ["CODEC", "WASAPI"],
  ];
  expect(namesOf("MME", ...devices)).toEqual(["CODEC", "CODEC #2", "CODEC", "CODEC [WASAPI]"]);
});
