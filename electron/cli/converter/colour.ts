import { parse } from "node:path";
import type { ColourSystem } from "../../../core/camera/camera-settings.ts";
import { frameParts } from "../../../core/camera/frame-parts.ts";
import { combineShots, factorsFromWhite, shotPlanes, type Triple } from "../../../core/converter/colour/channels.ts";
import type { WheelSettings } from "../../../core/converter/colour/wheel-settings.ts";
import type { Scan } from "../../../core/converter/video/format.ts";
import { pictureOf } from "../../../core/converter/video/pictures.ts";
import { LARGEST_SIDE } from "../../../core/converter/video/y4m.ts";
import { colourPictures, hearClassicFrames } from "../../core-process/converting/colour-frames.ts";
import { convertWheel } from "../../core-process/converting/convert-video.ts";
import { writeAudio } from "../../core-process/converting/to-slow-scan.ts";
import { openAudioFile } from "../../media/audio-file.ts";
import { makeFolder, writeNewFile } from "../../media/output-file.ts";
import { loadPicture, loadPictureForMode } from "../../media/picture-file.ts";
import { encodePng } from "../../media/png.ts";
import { makeFile, modeNamed, NOTHING_FOUND, type Printing, print, writePng } from "./report.ts";

type Writing = Printing & { out: string };

export const wheel = (input: string, output: string, options: WheelSettings & Printing & { scan?: Scan }) =>
  makeFile([input], output, options, (watch) => convertWheel(input, output, options, { ...watch, scan: options.scan }));

export const filters = (paths: string[], options: Writing & { factors?: Triple }) =>
  makeFile(paths, options.out, options, async () => {
    const shots = shotPlanes(await Promise.all(paths.map((path) => loadPicture(path, LARGEST_SIDE))));
    const factors = options.factors ?? factorsFromWhite(shots);
    return { ...(await writePng(options.out, pictureOf(combineShots(shots, factors)))), factors };
  });

export const encode = (path: string, options: Writing & { system: ColourSystem; mode: string }) =>
  makeFile([path], options.out, options, async (watch) => {
    const { out: file, system } = options;
    const mode = modeNamed(options.mode);
    const parts = frameParts(mode, await loadPictureForMode(path, mode), "full", system);
    return { file, mode: mode.id, system, seconds: await writeAudio(file, parts, watch) };
  });

export async function decode(path: string, options: Writing): Promise<void> {
  const { blocks, sampleRateHz } = await openAudioFile(path);
  await makeFolder(options.out);
  let found = false;
  for await (const { picture, system, modeId: mode, startSeconds } of colourPictures(
    hearClassicFrames(blocks(), sampleRateHz),
  )) {
    found = true;
    const file = await writeNewFile(options.out, `${parse(path).name}-colour`, "png", encodePng(picture));
    const result = { file, mode, system, startSeconds: Number(startSeconds.toFixed(3)) };
    print(result, options);
  }
  if (found) return;
  console.error(`${path} has no colour subcarrier, nor the three 8-second frames that make a sequence.`);
  process.exitCode = NOTHING_FOUND;
}
