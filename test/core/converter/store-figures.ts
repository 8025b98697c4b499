/** The measurements of NASA's colour converter report, made on our store. Shared by the tests and the benchmark. */
import { blankRaster } from "../../../core/converter/frame.ts";
import { FrameStore } from "../../../core/converter/store/frame-store.ts";
import { WHITE_LEVEL } from "../../../core/converter/store/levels.ts";
import { StoreTrial } from "../../../core/converter/store/store-trial.ts";
import { gaussian, seededRandom } from "../../../core/random.ts";

/** The report's converter took this many samples a line. */
const WIDTH = 640;

/** One line, with levels from 0 to 1, written to the store and read back at its full depth. */
function throughLine(coding, levelAt) {
  const store = new FrameStore([{ width: WIDTH, height: 1 }], 1, coding);
  const line = Uint16Array.from({ length: WIDTH }, (_, x) =>
    Math.round(Math.min(1, Math.max(0, levelAt(x))) * WHITE_LEVEL),
  );
  store.writeLine(store.advance(), 0, 0, line);
  store.readLine(0, 0, 0, line);
  return Array.from(line, (level) => level / WHITE_LEVEL);
}

/** The most steps, up to 64, of a staircase that are told apart: no sample in a tread's second half strays to another. */
export function greySteps(coding) {
  for (let steps = 64; steps > 1; steps--) {
    const place = (x) => (x * steps) / WIDTH;
    const line = throughLine(coding, (x) => Math.floor(place(x)) / (steps - 1));
    if (line.every((level, x) => place(x) % 1 < 0.5 || Math.round(level * (steps - 1)) === Math.floor(place(x))))
      return steps;
  }
  return 1;
}

/** The amplitude of a full-scale sine of so many TV lines a picture height, on a 4:3 picture. */
function response(coding, tvLines) {
  const angle = (x) => (Math.PI * tvLines * (4 / 3) * x) / WIDTH;
  const line = throughLine(coding, (x) => 0.5 + 0.5 * Math.sin(angle(x)));
  const along = (wave) => line.reduce((sum, level, x) => sum + (level - 0.5) * wave(angle(x)), 0);
  return (4 * Math.hypot(along(Math.sin), along(Math.cos))) / WIDTH;
}

export const relativeResponse = (coding, tvLines) => response(coding, tvLines) / response(coding, 220);

/** Peak video over rms noise on flat fields from black to white, with noise 60 dB down at the input. The worst field. */
export function signalToNoiseDb(coding) {
  const random = seededRandom(60);
  const ratios = Array.from({ length: 21 }, (_, step) => {
    const line = throughLine(coding, () => step / 20 + gaussian(random) / 1000);
    return -10 * Math.log10(line.reduce((sum, level) => sum + (level - step / 20) ** 2, 0) / WIDTH);
  });
  return Math.min(...ratios);
}

export function throughStore(frame, coding, errorRate) {
  const trial = new StoreTrial(coding, errorRate, seededRandom(1));
  trial.pass(frame);
  return trial.figures;
}

export function staircase(steps, height) {
  const raster = blankRaster({ width: WIDTH, height });
  raster.samples.forEach((_, at) => {
    raster.samples[at] = Math.round((Math.floor(((at % WIDTH) * steps) / WIDTH) * 255) / (steps - 1));
  });
  return raster;
}
