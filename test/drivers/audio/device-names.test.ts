import { readlinkSync } from "node:fs";
import { describe, expect, it, vi } from "vitest";
import { findCard } from "../../../core/sound-card-name.ts";
import { devicesOf, namePorts } from "../../../drivers/audio/name-ports.ts";
import { portAudioBackEnd } from "../../../drivers/audio/portaudio.ts";

vi.mock("node:fs", () => ({ readlinkSync: vi.fn() }));

/** The cards as naudiodon would list them, the first of the host APIs being the default. */
function computerWith(entries) {
  const devices = entries.map(([name, hostAPIName, maxInputChannels = 2, maxOutputChannels = 0], id) => ({
    ...{ id, name, hostAPIName, maxInputChannels, maxOutputChannels },
  }));
  const getHostAPIs = () => ({ defaultHostAPI: 0, HostAPIs: [{ name: devices[0].hostAPIName }] });
  const ports = namePorts(portAudioBackEnd({ getDevices: () => devices, getHostAPIs }).ports());
  const inputs = ports.filter(({ direction }) => direction === "input");
  return {
    listed: devicesOf(ports.filter(({ unlisted }) => !unlisted)).map(({ name }) => name),
    find: (saved) => findCard(inputs, saved)?.label,
  };
}

describe("on Windows, a card", () => {
  const windows = (...labels) =>
    computerWith([
      ["Microsoft Sound Mapper - Input", "MME"],
      ...labels.map((label) => [label.slice(0, 31), "MME"]),
      ["Primary Sound Capture Driver", "Windows DirectSound"],
      ...["Windows DirectSound", "Windows WASAPI"].flatMap((api) => labels.map((label) => [label, api])),
    ]);
  const [FIRST, SECOND, THIRD] = ["", "2- ", "3- "].map((number) => `Microphone (${number}USB PnP Sound Device)`);
  const OTHER = "Microphone (Realtek High Definition Audio)";

  it("is listed once, by its whole name", () => {
    expect(windows(OTHER, SECOND).listed).toEqual([OTHER, SECOND]);
  });

  it.each([FIRST, SECOND, FIRST.slice(0, 31), SECOND.slice(0, 31), `${SECOND} [Windows WASAPI]`])(
    "is found on another socket by the name %s",
    (saved) => {
      expect(windows(OTHER, THIRD).find(saved)).toBe(THIRD);
      expect(windows(OTHER).find(saved)).toBeUndefined();
    },
  );

  it("keeps the meaning of a name saved by release 0.1, beside its twin too", () => {
    const { find } = windows(SECOND, FIRST);
    expect([FIRST, SECOND].map((label) => find(label.slice(0, 31)))).toEqual([FIRST, SECOND]);
    expect(find(`${FIRST} [Windows WASAPI]`)).toBe(`${FIRST} [Windows WASAPI]`);
  });

  it("never stands in for its twin", () => {
    const [first, second] = windows(FIRST, SECOND).listed;
    expect([first, second].map(windows(SECOND).find)).toEqual([undefined, SECOND]);
    expect([first, second].map(windows(FIRST).find)).toEqual([FIRST, undefined]);
    expect(windows(FIRST, SECOND).find(THIRD)).toBeUndefined();
  });

  it("is not given the name of another that begins with the same 31 characters", () => {
    const labels = ["A", "B"].map((letter) => `Microphone (Example Interface Input ${letter})`);
    const { listed } = windows(...labels);
    expect(new Set(listed).size).toBe(2);
    expect(listed.map(windows(labels[1]).find)).toEqual([undefined, undefined]);
  });
});

describe("on Linux, a card", () => {
  const CODEC = "USB Audio CODEC: -";
  /** Each card is its number, its USB socket and, if its input is in use, 0. */
  function linux(...cards) {
    const socketOf = (path) => cards.find(([number]) => path.includes(`card${number}`))[1];
    vi.mocked(readlinkSync).mockImplementation((path) => `../../../${socketOf(path)}:1.0`);
    const plugIns = ["sysdefault", "front", "surround40", "dmix", "pulse"].map((name) => [name, "ALSA", 2, 2]);
    return computerWith([
      ...cards.map(([number, , inputs]) => [`${CODEC} (hw:${number},0)`, "ALSA", inputs, 2]),
      ...plugIns,
    ]);
  }

  it("is listed once, by the same name whatever its number and socket", () => {
    expect(linux([1, "1-2"]).listed).toEqual([CODEC, "pulse"]);
    expect(linux([3, "2-1.4"]).listed).toEqual([CODEC, "pulse"]);
    expect(linux([1, "1-2"]).find("sysdefault")).toBe("sysdefault");
  });

  it("is told from its twin by its socket, whichever came first and whichever is in use", () => {
    const names = [`${CODEC} #1-2`, `${CODEC} #1-3`, "pulse"];
    expect(linux([1, "1-2"], [2, "1-3"]).listed).toEqual(names);
    expect(linux([1, "1-3"], [2, "1-2", 0]).listed.sort()).toEqual(names);
    expect(names.slice(0, 2).map(linux([1, "1-3"]).find)).toEqual([undefined, CODEC]);
  });

  it("is found as the second of two by release 0.1's name, and never when it is alone", () => {
    expect(linux([1, "1-2"], [2, "1-3"]).find(`${CODEC} #2`)).toBe(CODEC);
    expect(linux([1, "1-2"]).find(`${CODEC} #2`)).toBeUndefined();
  });
});

it("on macOS, a card's input and output are listed as one", () => {
  const sides = [
    ["USB Audio CODEC", "Core Audio", 0, 2],
    ["USB Audio CODEC", "Core Audio", 2, 0],
  ];
  expect(computerWith(sides).listed).toEqual(["USB Audio CODEC"]);
  expect(computerWith([...sides, ...sides]).listed).toEqual(["USB Audio CODEC #1", "USB Audio CODEC #2"]);
});
