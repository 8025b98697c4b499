import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { modeById } from "../../../../core/sstv/modes.ts";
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
  test("each gives exactly the pictures listed for it", async () => {
    const rows = readFileSync(referencePath("recordings/index.tsv"), "utf8")
      .split("\n")
      .map((line) => line.split("\t"));
    const listed = rows.filter(([file]) => /^(off-air|other-encoders)\//.test(file));
    const found = [];
    for (const [file] of listed) found.push([file, (await receptionsOf(file)).map(({ modeId }) => modeId).join(" ")]);
    expect(found.length).toBeGreaterThan(15);
    expect(found).toEqual(listed.map(([file, modes]) => [file, modes]));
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

  test("two noisy receptions from the ISS stack, and a third picture stays out", async () => {
    const files = ["iss-noisy", "iss-good", "iss-very-noisy"];
    const receptions = (await Promise.all(files.map((name) => receptionsOf(`off-air/${name}.wav`)))).flat();
    const { rendering, used } = stack(receptions.map(({ recording }) => recording));
    expect(used).toEqual([0, 2]);
    // Where one is noisy the other is clean, and the stack should be like the clean one.
    const clean = restore(receptions[2].recording).picture;
    const band = { first: 268, end: 290 };
    expect(psnr(clean, rendering.picture, band)).toBeGreaterThan(psnr(clean, receptions[0].quick.picture, band) + 8);
    expect(rendering.lostRows).toEqual([]);
  });
});
