import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { modeById } from "../../../../core/sstv/modes.ts";
import { survey } from "../../../../core/sstv/receive/report/survey.ts";
import { restore } from "../../../../core/sstv/receive/restore/restore.ts";
import { stack } from "../../../../core/sstv/receive/stack/stack.ts";
import { readWholeAudio } from "../../../../electron/media/audio-file.ts";
import { loadPictureForMode } from "../../../../electron/media/picture-file.ts";
import { inGrey, psnr, receive } from "../../../support/reception.ts";
import { describeWithReference, referencePath } from "../../../support/reference.ts";

const heard = new Map();
async function receptionsOf(file) {
  if (heard.has(file)) return heard.get(file);
  const { samples, sampleRateHz } = await readWholeAudio(referencePath("recordings", file));
  const receptions = receive(samples, { sampleRateHz });
  if (file.includes("iss")) heard.set(file, receptions);
  return receptions;
}

describeWithReference("real recordings", () => {
  test("each gives exactly the pictures listed for it, and none is called ragged", async () => {
    const rows = readFileSync(referencePath("recordings/index.tsv"), "utf8")
      .split("\n")
      .map((line) => line.split("\t"));
    const listed = rows.filter(([file]) => /^(off-air|other-encoders)\//.test(file));
    const found = [];
    const ragged = [];
    for (const [file] of listed) {
      const receptions = await receptionsOf(file);
      found.push([file, receptions.map(({ modeId }) => modeId).join(" ")]);
      if (receptions.some(({ quick }) => quick.report.impairments.some(({ kind }) => kind === "ragged")))
        ragged.push(file);
    }
    expect(found.length).toBeGreaterThan(15);
    expect(found).toEqual(listed.map(([file, modes]) => [file, modes]));
    expect(ragged).toEqual([]);
  });

  test("every mode that MMSSTV sends gives the whole card, as it was sent", { timeout: 400_000 }, async () => {
    const files = readdirSync(referencePath("recordings/modes"));
    expect(files.length).toBe(43);
    for (const file of files) {
      const mode = modeById(file.split(".")[0]);
      const receptions = await receptionsOf(`modes/${file}`);
      expect.soft(receptions.map(({ modeId, complete }) => [modeId, complete])).toEqual([[mode.id, true]]);
      const sent = await loadPictureForMode(referencePath("gauntlet/cards/astronaut.png"), mode, "stretch");
      expect
        .soft(psnr(mode.colour === "grey" ? inGrey(sent) : sent, receptions[0].quick.picture), mode.id)
        .toBeGreaterThan(19);
    }
  });

  test.each([
    ["off-air/hf-fade.wav", "OZ1LHS"],
    ["off-air/hf-weak.wav", "IU0SCE"],
    ["off-air/hf-bw-12.wav", "DL1RI"],
  ])("the FSK ID of %s is the callsign in its picture", async (file, callsign) =>
    expect((await receptionsOf(file))[0].callsign).toBe(callsign),
  );

  test("a real loss of 3 ms is found and put back", async () =>
    expect(survey((await receptionsOf("off-air/hf-slant.wav"))[0].recording).splices).toMatchObject([
      { lostSeconds: expect.closeTo(0.0028, 3) },
    ]));

  test.each([
    ["fast-balloon.mp3", "martin-2", 256, "slanted", { clockPpm: expect.closeTo(-15_700, -3) }],
    ["loudspeaker.mp3", "martin-2", 120, "thin-audio", { clockPpm: expect.closeTo(0, -2.5) }],
    ["harmonic.mp3", "pd-120", 496, "overdriven", { snrDb: expect.toSatisfy((snrDb) => snrDb > 30) }],
    ["id-without-checksum.flac", "scottie-2", 256, "unchecked-id", { callsign: "VK4MSL" }],
  ])("%s gives every row, and says what is wrong", async (file, modeId, end, kind, more) => {
    const receptions = await receptionsOf(`../faults/sstv/${file}`);
    const found = receptions.map(({ quick, recording: _, ...facts }) => ({ ...facts, ...quick.report }));
    expect(found).toMatchObject([{ modeId, receivedRows: { first: 0, end }, ...more }]);
    expect(found[0].impairments.map((impairment) => impairment.kind)).toContain(kind);
  });

  test("two noisy receptions from the ISS stack, and a third picture stays out", async () => {
    const files = ["iss-noisy", "iss-good", "iss-very-noisy"];
    const receptions = (await Promise.all(files.map((name) => receptionsOf(`off-air/${name}.wav`)))).flat();
    const { rendering, used } = await stack(receptions.map(({ recording }) => recording));
    expect(used).toEqual([0, 2]);
    // Where one is noisy the other is clean, and the stack should be like the clean one.
    const clean = (await restore(receptions[2].recording)).picture;
    const band = { first: 268, end: 290 };
    expect(psnr(clean, rendering.picture, band)).toBeGreaterThan(psnr(clean, receptions[0].quick.picture, band) + 8);
    expect(rendering.lostRows).toEqual([]);
  });
});
