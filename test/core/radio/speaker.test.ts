import { expect, it } from "vitest";
import { objectionToSpeaker } from "../../../core/radio/speaker.ts";

const CODEC = "Speakers (USB Audio CODEC )";
const DESK = "Speakers (Realtek(R) Audio)";

const objection = (speaker, wiring, names = [speaker]) =>
  objectionToSpeaker(
    speaker,
    { output: CODEC, input: "Microphone (USB Audio CODEC )", listensOnly: false, ...wiring },
    names.map((name) => ({ name, otherNames: [] })),
  );

it("lets a sound go to a card that the radio is not on", () => {
  expect(objection(DESK)).toBeNull();
  expect(objection("HDA Intel PCH: ALC892 Analog", { output: "USB Audio CODEC: -", input: "default" })).toBeNull();
  expect(objection("MacBook Pro Speakers", { output: "USB Audio CODEC" })).toBeNull();
});

it.each([
  ["the radio's card", CODEC, {}],
  ["the radio's card on another socket", "Speakers (2- USB Audio CODEC )", {}],
  ["the radio's card by another host API", `${CODEC} [Windows WASAPI]`, {}],
  [
    "the radio's card, saved under a cut name",
    "Speakers (USB PnP Sound Device Pro)",
    { output: "Speakers (USB PnP Sound Device " },
  ],
  ["another socket of the radio's card", "Headphones (USB Audio CODEC )", {}],
  ["the radio's twin, whose number may change", "USB Audio CODEC #2", { output: "USB Audio CODEC #1" }],
  ["the receiver's interface", CODEC, { output: "Speakers (Digirig)" }],
  ["the system's default", "", {}],
  ["a sound server", "pulse", {}],
  ["Windows' mapper", "Microsoft Sound Mapper - Output", {}],
  ["any card while the radio is on the default", DESK, { output: null }],
  ["any card while the radio is on a sound server", DESK, { output: "pipewire" }],
])("keeps it from %s", (_, speaker, wiring) => {
  expect(objection(speaker, wiring)).toEqual(expect.any(String));
});

it("lets a listener use any output", () => {
  expect(objection("", { output: null, listensOnly: true })).toBeNull();
});
