import { expect, it, vi } from "vitest";
import { ListenerBank } from "../../../core/signals/listener-bank.ts";
import { Receiver } from "../../../core/sstv/receive/receiver.ts";
import { AIR_RATE_HZ, overTheAir } from "../../support/air.ts";
import { aptPicture, onSubcarrier, scan } from "../weather/support/analogue-signals.ts";

const FACTS = { name: "Test", source: "radio", form: "audio", sampleRateHz: AIR_RATE_HZ };
const apt = onSubcarrier(scan(aptPicture(40), 120), AIR_RATE_HZ);

function bankWith(options) {
  const bank = new ListenerBank(FACTS, options);
  function play(audio) {
    const { position } = bank.report();
    for (let at = 0; at < audio.length; at += 4096)
      bank.push({ samples: audio.subarray(at, at + 4096), position: position + at });
    return bank.report();
  }
  return { bank, play };
}

const namesIn = ({ heard }) => [...new Set(heard.map(({ listener }) => listener))].sort();

it("rests SSTV while APT holds the channel, and keeps the meter going", () => {
  const { bank, play } = bankWith({ isInput: true });
  play(apt.subarray(0, 14 * AIR_RATE_HZ));
  using pushed = vi.spyOn(Receiver.prototype, "push");
  expect(namesIn(play(apt.subarray(14 * AIR_RATE_HZ)))).toEqual(["meter", "weather"]);
  expect(pushed).not.toHaveBeenCalled();
  expect(bank.resume().sstv).toBeGreaterThan(apt.length - 2 * 4096);
});

it("lets the operator start a picture although another signal holds the channel", () => {
  const { bank, play } = bankWith({});
  play(apt.subarray(0, 14 * AIR_RATE_HZ));
  bank.obey({ listener: "sstv", command: { type: "start", modeId: "bw-12" } }, false);
  expect(namesIn(play(apt.subarray(14 * AIR_RATE_HZ)))).toEqual(["sstv", "weather"]);
});

it("hears a chosen mode's signal alone", () => {
  expect(namesIn(bankWith({ choice: { modeId: "apt" } }).play(overTheAir().audio))).not.toContain("sstv");
  expect(namesIn(bankWith({ choice: { modeId: "lrpt" } }).play(apt))).toEqual([]);
});

it("replaces a listener that throws, and times the new one from where it began", () => {
  const { play } = bankWith({});
  using _ = vi.spyOn(Receiver.prototype, "push").mockImplementationOnce(() => {
    throw new Error("No memory");
  });
  expect(play(new Float32Array(4096)).faults).toMatchObject([{ message: "No memory" }]);
  expect(play(overTheAir().audio).heard.at(-1)).toMatchObject({
    sinceSeconds: 4096 / AIR_RATE_HZ,
    event: { found: { modeId: "bw-8", complete: true } },
  });
});
