import { blankFrame, meanSquaredError, psnrDb } from "../../../core/converter/frame.ts";
import { StandardsConverter } from "../../../core/converter/standards/converter.ts";
import { parseStandard } from "../../../core/converter/standards/standards.ts";
import { shapeOf } from "../../../core/converter/video/format.ts";
import { filmed } from "../../../core/converter/video/scene.ts";
import { runStage } from "../../../core/converter/video/stage.ts";

export const format625 = (changes = {}) => ({
  width: 720,
  height: 576,
  rate: [25, 1],
  scan: "top-first",
  chroma: "420",
  pixelAspect: [16, 15],
  fullRange: false,
  ...changes,
});

export const format525 = (changes = {}) => format625({ height: 480, rate: [30, 1], pixelAspect: [8, 9], ...changes });

/** Video whose level is a formula of place (0 to 1 each way), time, field number and plane. */
export const painted = (format, frames, levelAt) => [
  ...filmed(format, frames, (seconds, field) =>
    blankFrame(shapeOf(format)).map((raster, plane) => {
      const { width, height, samples } = raster;
      for (let y = 0; y < height; y++) {
        for (let x = 0; x < width; x++) {
          samples[y * width + x] = Math.round(
            levelAt({ x: (x + 0.5) / width, y: (y + 0.5) / height, seconds, field, plane }),
          );
        }
      }
      return raster;
    }),
  ),
];

export function convert(format, frames, to, method, more = {}) {
  const converter = new StandardsConverter(format, { to: parseStandard(to), method, ...more });
  return { format: converter.output, frames: [...runStage(converter, frames)] };
}

export const clipPsnrDb = (frames, truth, planes = 3) =>
  psnrDb(
    frames.reduce((sum, frame, index) => sum + meanSquaredError(frame.slice(0, planes), truth[index]), 0) /
      frames.length,
  );
