/** Video file to video file. */
import { WheelConverter } from "../../../core/converter/colour/wheel-converter.ts";
import type { WheelSettings } from "../../../core/converter/colour/wheel-settings.ts";
import { type Conversion, StandardsConverter } from "../../../core/converter/standards/converter.ts";
import { framesPerSecond, type Scan, type VideoFormat } from "../../../core/converter/video/format.ts";
import type { VideoStage } from "../../../core/converter/video/stage.ts";
import { type VideoInput, type Watch, withVideo } from "../../media/video/video-input.ts";
import { writeVideo } from "../../media/video/video-output.ts";

export interface VideoReport {
  file: string;
  width: number;
  height: number;
  framesPerSecond: number;
  frames: number;
  warnings: string[];
}

export const videoReport = (
  file: string,
  format: VideoFormat,
  frames: number,
  warnings: string[] = [],
): VideoReport => ({
  file,
  width: format.width,
  height: format.height,
  framesPerSecond: Number(framesPerSecond(format).toFixed(3)),
  frames,
  warnings,
});

export async function writeThrough(stage: VideoStage, video: VideoInput, output: string): Promise<VideoReport> {
  async function* frames() {
    for await (const frame of video.frames) yield* stage.push(frame);
    yield* stage.finish();
  }
  return videoReport(
    output,
    stage.output,
    await writeVideo(output, stage.output, frames(), video.container),
    video.warnings,
  );
}

type Reading = Watch & { scan?: Scan };

export const convertStandard = (input: string, output: string, conversion: Conversion, reading: Reading) =>
  withVideo(input, reading, (video) => writeThrough(new StandardsConverter(video.format, conversion), video, output));

export const convertWheel = (input: string, output: string, settings: WheelSettings, reading: Reading) =>
  withVideo(input, reading, async (video) => {
    const converter = new WheelConverter(video.format, settings);
    return { ...(await writeThrough(converter, video, output)), droppedFields: converter.droppedFields };
  });
