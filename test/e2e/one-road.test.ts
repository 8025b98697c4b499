/** A recording gives the same pictures from `decode` and when it is dropped. EVERY_RECORDING=1 tries all that there are. */
import { execFile } from "node:child_process";
import { globSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { modulateAll } from "../../core/sstv/transmit/modulator.ts";
import { programPath } from "../../drivers/process/child.ts";
import { wavBytes } from "../../electron/media/wav-writer.ts";
import { fromPng } from "../../electron/store/picture-png.ts";
import {
  aptPicture,
  asFax,
  chart,
  joined,
  onRadio,
  onSubcarrier,
  scan,
} from "../core/weather/support/analogue-signals.ts";
import { asCu8, codeBits, imagePackets, modulate, scene, vcdus } from "../core/weather/support/lrpt-signals.ts";
import { AIR_RATE_HZ, blocksPicture, difference, overTheAir } from "../support/air.ts";
import { describeWithReference, referencePath } from "../support/reference.ts";
import { openTestStation, scratchFolder } from "../support/station.ts";

/** The station restores SSTV from its kept audio, which is rounded 71 dB down. In levels of 255. */
const MOST_SSTV_DIFFERENCE = 0.5;

function decode(path) {
  const args = [programPath("afterglow.js"), "decode", path, "--json", "--out", scratchFolder()];
  return new Promise((resolve) =>
    execFile(process.execPath, args, (_, stdout, stderr) =>
      resolve({ lines: stdout.split("\n").filter(Boolean).map(JSON.parse), stderr }),
    ),
  );
}

/** Gives the modes found. */
async function expectTheSame(path) {
  const station = await openTestStation();
  const [{ lines, stderr }, ids] = await Promise.all([decode(path), station.drop(path).catch((error) => error)]);
  if (ids instanceof Error) {
    expect(stderr).toContain(ids.message);
    return [];
  }
  const notices = station.eventsOf("shell", "notice").filter(({ text }) => text.includes("samples a second"));
  expect(notices).toHaveLength(stderr.includes("was recorded at") ? 1 : 0);
  await expect.poll(() => ids.some((id) => station.pictures.get(id).rendering === "quick")).toBe(false);
  expect(ids.map((id) => station.pictures.get(id))).toMatchObject(
    lines.map(({ mode, width, height, complete, callsign }) => ({ modeId: mode, width, height, complete, callsign })),
  );
  for (const [index, id] of ids.entries()) {
    const apart = difference(await station.pictures.pixels(id), await fromPng(readFileSync(lines[index].file)));
    expect(apart).toBeLessThanOrEqual(station.pictures.get(id).kind === "sstv" ? MOST_SSTV_DIFFERENCE : 0);
  }
  return lines.map(({ mode }) => mode);
}

const wav = (samples, rateHz) => Buffer.concat([...wavBytes([samples], samples.length, rateHz)]);
const cu8 = (blocks) => Buffer.concat([...blocks].map(asCu8));
const frames = () => vcdus(imagePackets(scene, 1));
const sstv = () => overTheAir({ snrDb: 12, fskId: "N0CALL", tailSeconds: 1 }).audio;
const apt = () => onSubcarrier(scan(aptPicture(20), 120), AIR_RATE_HZ);

function sstvInFm() {
  const parts = [{ kind: "picture", modeId: "bw-8", picture: blocksPicture("bw-8") }];
  const audio = modulateAll({ parts }, { sampleRateHz: 48_000 });
  return cu8(onRadio(audio, 48_000, { rateHz: 96_000, carrierHz: () => 9000, deviationHz: 5000 }));
}

it.each([
  ["sstv.wav", ["bw-8"], () => wav(sstv(), AIR_RATE_HZ)],
  ["wrong-rate.wav", ["bw-8"], () => wav(sstv(), 8000)],
  ["sstv-in-fm_96000sps.cu8", ["bw-8"], sstvInFm],
  ["fax.wav", ["hf-fax"], () => wav(asFax(scan(chart(1809, 60), 120), 8000), 8000)],
  [
    "apt-then-sstv.wav",
    ["apt", "bw-8"],
    () => wav(joined(apt(), new Float32Array(10 * AIR_RATE_HZ), sstv()), AIR_RATE_HZ),
  ],
  ["meteor.vcdu", ["lrpt"], () => Buffer.concat(frames())],
  ["meteor.s", ["lrpt"], () => codeBits(frames()).map((bit) => 50 * bit)],
  [
    "meteor_150000sps.cu8",
    ["lrpt"],
    () => cu8(modulate(codeBits([frames()[0], ...frames()]), { rateHz: 150_000, ebN0Db: 12 })),
  ],
])("%s gives %j either way", async (name, modes, make) => {
  const path = join(scratchFolder(), name);
  writeFileSync(path, make());
  expect((await expectTheSame(path)).sort()).toEqual(modes);
});

describeWithReference("real recordings", () => {
  const some = ["off-air/hf-bw-12.wav", "weather/apt-iq-4s.wav", "weather/lrpt-m2-2.s"];
  const every = () =>
    globSync("**/*.{wav,mp3,ogg,flac,au,m4a,opus,s,vcdu,cu8.gz}", { cwd: referencePath("recordings") });

  it.each(process.env.EVERY_RECORDING ? every() : some)("%s gives the same either way", async (name) => {
    const modes = await expectTheSame(referencePath("recordings", name));
    if (some.includes(name)) expect(modes).toHaveLength(1);
  });
});
