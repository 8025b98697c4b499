import { expect, test } from "vitest";
import { PASS, stationBeforePass } from "../electron/station/passes/harness.ts";
import { outgoingPicture } from "../support/composer.ts";
import { instantSoundCard, picturePart } from "../support/on-air.ts";
import { openTestStation } from "../support/station.ts";
import { openStudio, screenshot } from "../support/studio.ts";

const [RED, BLUE] = [
  [250, 0, 0],
  [0, 0, 250],
];
const operator = { callsign: "X1ME" };

function receive({ pictures }, source, colour, timeMs = Date.now()) {
  const picture = { width: 32, height: 24, rgb: Uint8Array.from({ length: 32 * 24 * 3 }, (_, at) => colour[at % 3]) };
  return pictures.add(picture, { kind: "sstv", source, timeMs, modeId: "robot-36", modeName: "Robot 36" });
}

async function studioOf(station) {
  const page = await openStudio(await station.serve());
  const theirCall = page.getByLabel("Their call");
  return {
    page,
    theirCall,
    reply: () => page.getByTitle("Set up a reply").click(),
    simulatedInStrip: () => page.getByRole("button", { name: /^Simulated, / }).count(),
    async insetColour() {
      const { width, height, rgb } = await outgoingPicture(page);
      const at = 3 * (Math.floor(0.5 * height) * width + Math.floor(0.75 * width));
      return [...rgb.subarray(at, at + 3)].map((level) => Math.round(level / 50) * 50);
    },
    async log(call, answer = `${call} is in the log`) {
      await theirCall.fill(call);
      await theirCall.press("Enter");
      await page.getByText(answer).waitFor();
    },
    contacts: async () => (await station.api.logbook.find({ query: {}, offset: 0, limit: 9 })).contacts,
  };
}

test("a contact made during or after a rehearsal is logged, and has none of the rehearsal's pictures", async () => {
  const station = await stationBeforePass({ settings: { operator } });
  const studio = await studioOf(station);
  const rehearsal = station.api.passes.rehearse({ ...PASS, channelId: "sstv-437550" });
  await expect.poll(() => station.states.receiving.input.source).toBe("simulated");
  await studio.log("X1DURING");
  const real = await receive(station, "radio", RED, station.clock.now());
  expect((await rehearsal).pictures).not.toEqual([]);
  expect(station.pictures.recent(1)).toMatchObject([{ source: "simulated" }]);

  await studio.reply();
  await studio.theirCall.fill("X1AFTER");
  await expect.poll(studio.insetColour).toEqual(RED);
  expect(await studio.simulatedInStrip()).toBe(0);
  await screenshot(studio.page, "reply-after-rehearsal");
  await studio.log("X1AFTER");
  const linked = Object.fromEntries((await studio.contacts()).map((each) => [each.fields.CALL, each.pictureIds]));
  expect(linked).toEqual({ X1DURING: [], X1AFTER: [real.id] });
});

test("only the simulated station is practice, on its band or after a sound card is chosen", async () => {
  const station = await openTestStation({ settings: { operator, receiving: { source: "simulated" } } });
  const studio = await studioOf(station);
  await receive(station, "simulated", BLUE);
  await studio.reply();
  await expect.poll(studio.insetColour).toEqual(BLUE);
  await studio.page.getByText("Practice: not logged").waitFor();
  await studio.log("N0CALL", "That was a practice contact");
  await studio.reply();
  await studio.log("X1ONBAND");

  await studio.reply();
  await station.api.shell.changeSettings({ section: "receiving", changes: { source: "sound-card" } });
  await expect.poll(studio.simulatedInStrip).toBe(0);
  const real = await receive(station, "radio", RED);
  await expect.poll(() => studio.theirCall.inputValue()).toBe("");
  await studio.reply();
  await studio.log("X1REAL");
  const linked = Object.fromEntries((await studio.contacts()).map((each) => [each.fields.CALL, each.pictureIds]));
  expect(linked).toEqual({ X1ONBAND: [], X1REAL: [real.id] });
});

test("a reply to the simulated station stays out of the archive", async () => {
  const station = await openTestStation({ settings: { operator }, audio: instantSoundCard().audio });
  await receive(station, "simulated", BLUE);
  for (const to of ["N0CALL", "X1REAL"]) await station.api.radio.send({ parts: [picturePart("bw-8")], to });
  expect(station.pictures.recent(2)).toMatchObject([
    { callsign: "X1REAL", source: "station" },
    { callsign: "N0CALL", source: "simulated" },
  ]);
});
