/** Fills in the lines that a field lacks, from its own lines and from the fields around it moved into place. */
import { lineKernels } from "../../dsp/kernels/line.generated.ts";
import { copyFrame, copyRaster, type Frame, fieldOf, otherParity, type Parity, type Raster } from "../frame.ts";
import { putRaster, putRows, rasterAt } from "../video/line-kernels.ts";
import { interpolateLines, tapsFor } from "../video/scale.ts";
import type { Aligned } from "./compensator.ts";
import { BLOCK, EIGHTHS, type VectorField } from "./search.ts";

/** How much the neighbours' disagreement counts against the detail that they offer. */
const DISTRUST = 0.3;
/** More would lift noise and errors of measurement as much as detail. */
const MOST_GAIN = 1.75;
const MOST_ALLOWANCE = 4;
/** The kernel takes one law for each run of this many samples. */
const LAW_SAMPLES = 4;

/**
 * In vertical movement the neighbours' lines fall beside the missing ones, not on them. They then offer only part of
 * the detail, which a gain makes up, and disagree even when the vector is right, which is allowed for.
 */
function lawsFor(vectors: VectorField, width: number, across: number, down: number): Float32Array {
  const runs = Math.ceil(width / LAW_SAMPLES);
  const laws = new Float32Array(vectors.down * runs * 2);
  for (let row = 0, at = 0; row < vectors.down; row++) {
    for (let run = 0; run < runs; run++) {
      const lines = vectors.y[vectors.at(Math.floor((run * LAW_SAMPLES * across) / BLOCK), row)] / (EIGHTHS * down);
      const gain = 2 / (1 + Math.cos(Math.PI * lines));
      laws[at++] = Math.min(gain, MOST_GAIN);
      laws[at++] = DISTRUST / Math.min(gain, 1 + MOST_ALLOWANCE);
    }
  }
  return laws;
}

function addDetail(missing: Raster, plane: number, { fromEarlier, fromLater, vectors }: Aligned): void {
  const { width, height } = missing;
  const { stride } = fromEarlier[plane];
  const down = Math.round(fromEarlier[0].height / fromEarlier[plane].height);
  const laws = lawsFor(vectors, width, Math.round(fromEarlier[0].width / width), down);
  const guessStride = width + 8;
  const rowBytes = 2 * width + 32;
  lineKernels.begin();
  const guess = putRows(missing, guessStride);
  const [earlier, later] = [putRaster(fromEarlier[plane]), putRaster(fromLater[plane])];
  const [detail, doubt] = [lineKernels.reserve(rowBytes * height), lineKernels.reserve(rowBytes * height)];
  const lawsAddress = lineKernels.put(laws);
  const { run } = lineKernels;
  for (let y = 0; y < height; y++) {
    const [from, at] = [y * stride, y * rowBytes];
    run.compareLine(guess + y * guessStride, earlier + from, later + from, width, detail + at, doubt + at);
  }
  for (let y = 0; y < height; y++) {
    const lawRow = Math.min(Math.floor((y * down) / BLOCK), vectors.down - 1) * (laws.byteLength / vectors.down);
    const [at, above, below] = [y * rowBytes, y > 0 ? -rowBytes : 0, y + 1 < height ? rowBytes : 0];
    run.addDetail(guess + y * guessStride, width, detail + at, doubt + at, above, below, lawsAddress + lawRow);
  }
  copyRaster(rasterAt(guess, missing, guessStride), missing);
}

/** Makes the whole frame `to`. `neighbours` are two fields of the other parity, aligned to this one's moment. */
export function deinterlace(field: Frame, parity: Parity, to: Frame, neighbours?: Aligned): Frame {
  copyFrame(field, fieldOf(to, parity));
  fieldOf(to, otherParity(parity)).forEach((missing, plane) => {
    const between = { first: parity ? -0.5 : 0.5, step: 1 };
    interpolateLines(field[plane], missing, tapsFor(field[plane].height, missing.height, between, "lanczos"));
    if (neighbours && !neighbours.cut) addDetail(missing, plane, neighbours);
  });
  return to;
}
