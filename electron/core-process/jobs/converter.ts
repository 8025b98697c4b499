/** Every export is a job: `(input, job: JobContext) => result`, run on a worker thread of the core process. */

import { readFile } from "node:fs/promises";
import type { ColourSystem } from "../../../core/camera/camera-settings.ts";
import { frameParts } from "../../../core/camera/frame-parts.ts";
import { combineShots, factorsFromWhite, shotPlanes, type Triple } from "../../../core/converter/colour/channels.ts";
import { colourFrom } from "../../../core/converter/colour/subcarrier-receiver.ts";
import type { WheelSettings } from "../../../core/converter/colour/wheel-settings.ts";
import { requireStandard } from "../../../core/converter/standards/standards.ts";
import type { Coding } from "../../../core/converter/store/line-coding.ts";
import { StoreTrial } from "../../../core/converter/store/store-trial.ts";
import { cropToFill, pictureOf, rgbPlanes } from "../../../core/converter/video/pictures.ts";
import type { Picture } from "../../../core/picture.ts";
import { gaussian, seededRandom } from "../../../core/random.ts";
import { modeById } from "../../../core/sstv/modes.ts";
import { RECORDING_RATE_HZ, type Reception } from "../../../core/sstv/receive/reception.ts";
import { modulateAll } from "../../../core/sstv/transmit/modulator.ts";
import { choosePlaces } from "../../../drivers/process/find-program.ts";
import type { JobContext } from "../../../drivers/process/job.ts";
import type { ProgramPlaces } from "../../../drivers/process/programs.ts";
import { readWholeAudio } from "../../media/audio-file.ts";
import { parseTrack } from "../../store/stored-track.ts";
import { loadBurst, writeBurstVideo } from "../converting/burst-file.ts";
import { type ColourPicture, colourPictures, hearClassicFrames } from "../converting/colour-frames.ts";
import { convertFile, type FileConversion } from "../converting/convert-file.ts";
import { convertWheel } from "../converting/convert-video.ts";
import { previewStandards, previewWheel } from "../converting/previews.ts";

interface Files {
  input: string;
  output: string;
}

const watching = ({ signal, progress }: JobContext) => ({ signal, onProgress: progress });

/** A job that may start ffmpeg is told where that is, since this thread has no settings. */
const withPrograms =
  <Order, Result>(work: (order: Order, job: JobContext) => Result) =>
  (order: Order & { programs: ProgramPlaces }, job: JobContext): Result => {
    choosePlaces(order.programs);
    return work(order, job);
  };

export const convert = withPrograms(({ input, output, ...conversion }: Files & FileConversion, job) =>
  convertFile(input, output, conversion, watching(job)),
);

export const wheel = withPrograms(({ input, output, settings }: Files & { settings: WheelSettings }, job) =>
  convertWheel(input, output, settings, watching(job)),
);

export const standardsClip = withPrograms(({ path, ...conversion }: { path?: string } & FileConversion, job) =>
  previewStandards(path, { ...conversion, to: requireStandard(conversion.to) }, watching(job)),
);

export const wheelClip = withPrograms((order: { path?: string; settings: WheelSettings; dropField: boolean }, job) =>
  previewWheel(order.path, order.settings, order.dropField, watching(job)),
);

export const burstVideo = withPrograms(async ({ input, output }: Files) =>
  writeBurstVideo((await loadBurst(input)).burst, output),
);

export function throughStore({ picture, coding, errorRate }: { picture: Picture; coding: Coding; errorRate: number }) {
  const trial = new StoreTrial(coding, errorRate, seededRandom(1));
  return { picture: pictureOf(trial.pass(rgbPlanes(picture))), ...trial.figures };
}

export function combine({ shots, factors }: { shots: Picture[]; factors: Triple | null }) {
  const planes = shotPlanes(shots);
  const used = factors ?? factorsFromWhite(planes);
  return { picture: pictureOf(combineShots(planes, used)), factors: used };
}

/** Sends a picture to our own receiver through noise, to show what a colour and a monochrome station would see. */
export async function rehearseColour(order: { picture: Picture; modeId: string; system: ColourSystem; snrDb: number }) {
  const mode = modeById(order.modeId);
  const sent = cropToFill(rgbPlanes(order.picture), order.picture.width / order.picture.height, mode, mode.aspect);
  const samples = modulateAll(
    { parts: frameParts(mode, sent, "full", order.system) },
    { sampleRateHz: RECORDING_RATE_HZ },
  );
  const power = samples.reduce((sum, sample) => sum + sample * sample, 0) / samples.length;
  // The ratio is stated in 2500 Hz, and white noise fills half the sample rate.
  const noise = Math.sqrt((power * 10 ** (-order.snrDb / 10) * RECORDING_RATE_HZ) / 2 / 2500);
  const random = seededRandom(1);
  const heard = samples.map((sample) => sample + noise * gaussian(random));
  const frames: Reception[] = [];
  for await (const frame of hearClassicFrames([heard], RECORDING_RATE_HZ)) frames.push(frame);
  const colour: ColourPicture | undefined = (await colourPictures(frames).next()).value;
  return { sent, colour: colour?.picture ?? null, monochrome: frames[frames.length >> 1]?.quick.picture ?? null };
}

/** The W9NTP colour in the audio that was kept with a classic frame, if there is any. */
export async function keptColour({ audioPath, trackPath }: { audioPath: string; trackPath: string }) {
  const { samples } = await readWholeAudio(audioPath);
  const track = parseTrack(await readFile(trackPath, "utf8"));
  return track && colourFrom({ samples, track })?.picture;
}
