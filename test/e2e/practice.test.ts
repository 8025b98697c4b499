import { expect, test } from "vitest";
import { NOTHING_READ } from "../../core/reading/reading.ts";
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
      const at = 3 * (Math.floor(0.82 * height) * width + Math.floor(0.82 * width));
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
  await expect.poll(() => station.states.receiving.input.name).toMatch(/^Rehearsal/);
  await studio.log("X1DURING");
  const real = await receive(station, "radio", RED, station.clock.now());
  expect((await rehearsal).pictures).not.toEqual([]);
  expect(station.pictures.recent(1)).toMatchObject([{ source: "simulated" }]);
  // A new station is on the simulated band, whose own pictures the Studio does show.
  await station.api.shell.changeSettings({ section: "receiving", changes: { source: "simulated" } });
  await studio.page.getByRole("button", { name: "Simulated band" }).waitFor();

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

test("keeps what was typed through a late reading, a corrected call, another station and a reload", async () => {
  const station = await openTestStation({ settings: { operator } });
  const { page, theirCall, reply, insetColour, contacts } = await studioOf(station);
  const fields = () =>
    Promise.all(
      ["Their call", "RSV sent", "RSV rcvd", "Name", "Locator"].map((label) =>
        page.getByLabel(label, { exact: true }).inputValue(),
      ),
    );
  const read = ({ id }, reading) => station.pictures.update(id, { reading: { ...NOTHING_READ, ...reading } });
  async function retype(call) {
    await page.keyboard.press("Alt+L");
    await page.keyboard.type(call);
    await page.keyboard.press("Tab");
  }
  const theirs = await receive(station, "radio", RED);
  await station.pictures.update(theirs.id, { report: { rsv: "463", summary: "", impairments: [] } });
  await reply();
  await page.getByLabel("Name").fill("Hans");
  await page.getByLabel("Locator").fill("JN58");
  await read(theirs, { from: "X1ABD", to: "X1ME", report: "575", locator: "IO91" });
  await expect.poll(fields).toEqual(["X1ABD", "463", "575", "Hans", "JN58"]);
  await page.getByText("Read from their picture: check it").waitFor();

  const third = await receive(station, "radio", BLUE);
  await read(third, { from: "Y9ZZ", to: "X1ME", report: "333" });
  await page.getByRole("button", { name: "Reply to Y9ZZ" }).waitFor();
  await retype("X1ABC");
  await expect.poll(fields).toEqual(["X1ABC", "463", "575", "Hans", "JN58"]);
  await expect.poll(insetColour).toEqual(RED);

  await retype("W5OTHER");
  await expect.poll(fields).toEqual(["W5OTHER", "595", "", "", ""]);
  await page.getByText("What you typed for X1ABC is set aside").waitFor();
  await page.reload();
  await theirCall.waitFor();
  await retype("X1ABC");
  await expect.poll(fields).toEqual(["X1ABC", "463", "575", "Hans", "JN58"]);
  expect(await contacts()).toEqual([]);
  await page.keyboard.press("Enter");
  await expect
    .poll(contacts)
    .toMatchObject([{ fields: { CALL: "X1ABC", RST_RCVD: "575", NAME: "Hans" }, pictureIds: [theirs.id] }]);

  await receive(station, "radio", RED);
  await reply();
  await retype("Y1NEXT");
  await page.keyboard.press("Enter");
  await expect.poll(contacts).toHaveLength(2);
  expect((await contacts()).find(({ fields }) => fields.CALL === "Y1NEXT").fields).not.toHaveProperty("RST_RCVD");
});

test("a reply to the simulated station keys a real radio only after a question", async () => {
  const radio = { output: { deviceName: "Simulated sound card", channel: "both" } };
  const { audio, takePlayed } = instantSoundCard();
  const station = await openTestStation({ settings: { operator, radio }, audio });
  await receive(station, "simulated", BLUE);
  await station.api.radio.askOfEveryObjection();
  const sending = station.api.radio.send({ parts: [picturePart("bw-8")], to: "N0CALL" });
  await expect.poll(() => station.states.radio.transmission.objection?.kind).toBe("practice");
  await station.api.radio.stop();
  expect([await sending, takePlayed().length]).toEqual(["stopped", 0]);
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
