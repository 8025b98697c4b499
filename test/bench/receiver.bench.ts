/** The SIMD kernels beside their plain twins, and what it costs to listen. */
import { shrinkBlocks } from "../../core/dsp/block-shrink.ts";
import { phaseSteps, rotated } from "../../core/dsp/complex.ts";
import { Fft } from "../../core/dsp/fft.ts";
import { filterBank, filtered, lowPassTaps, sampleThrough } from "../../core/dsp/fir.ts";
import { seededRandom } from "../../core/random.ts";
import { Receiver } from "../../core/sstv/receive/receiver.ts";
import { simulatePath } from "../../core/sstv/simulate/path.ts";
import { whiteNoise } from "../support/arrays.ts";
import { plainShrinkBlocks, withNoiseMap } from "../support/plain-picture-kernels.ts";
import * as plain from "../support/plain-signal-kernels.ts";
import { tonesOf } from "../support/reception.ts";

function cpuMs(run) {
  const before = process.cpuUsage();
  run();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000;
}

const fastestMs = (run) => Math.min(...Array.from({ length: 7 }, () => cpuMs(run)));

const LENGTH = 1 << 19;
const [re, im, turns] = [1, 2, 3].map((seed) => whiteNoise(LENGTH, seed));
const taps = lowPassTaps(0.1, 0.07);
const bank = filterBank(23, 160, Math.cos);
const fft = new Fft(1024);
const eachFrame = (transform) => () => {
  for (let at = 0; at < LENGTH; at += 1024) transform(re.slice(at, at + 1024), im.slice(at, at + 1024));
};
const plane = { width: 320, height: 256, levels: re.subarray(0, 320 * 256) };
const shrinking = {
  shape: { width: 16, height: 16, frequencies: 8, overlap: 4 },
  flat: 1,
  rising: 1,
  strength: 1,
  prior: () => 1,
};

const KERNELS = {
  resampling: [sampleThrough, plain.plainSampleThrough].map((run) => () => run(bank, re, 0, 147 / 160, LENGTH)),
  filtering: [filtered, plain.plainFiltered].map((run) => () => run(re, taps)),
  mixing: [rotated, plain.plainRotated].map((run) => () => run({ re, im }, turns, 1)),
  discriminator: [phaseSteps, plain.plainPhaseSteps].map((run) => () => run({ re, im }, 0)),
  FFT: [eachFrame((x, y) => fft.forward(x, y)), eachFrame(plain.plainFft)],
  // This twin is written to be read, a block at a time, so its ratio overstates what SIMD alone gives.
  "block denoising": [
    () => shrinkBlocks(plane, withNoiseMap(shrinking, 256)),
    () => plainShrinkBlocks(plane, shrinking),
  ],
};
for (const [name, pair] of Object.entries(KERNELS)) {
  const [simdMs, plainMs] = pair.map(fastestMs);
  console.log(
    `${name.padEnd(18)}SIMD ${simdMs.toFixed(1)} ms, plain ${plainMs.toFixed(1)} ms: ${(plainMs / simdMs).toFixed(1)} ×`,
  );
}

const RATE_HZ = 48_000;
const BLOCK = RATE_HZ / 25;
const BANDS = {
  "an empty band": whiteNoise(300 * RATE_HZ, 4),
  "PD 120, painting": simulatePath(await tonesOf("pd-120"), { snrDb: 10 }, RATE_HZ, seededRandom(1)),
};
for (const [name, audio] of Object.entries(BANDS)) {
  const receiver = new Receiver({ sampleRateHz: RATE_HZ }, () => {});
  const ms = cpuMs(() => {
    for (let at = 0; at < audio.length; at += BLOCK) receiver.push(audio.subarray(at, at + BLOCK));
  });
  const percent = ms / 10 / (audio.length / RATE_HZ);
  console.log(`listening for every mode to ${name}: ${percent.toFixed(2)} % of one core (target: 5 %)`);
}
