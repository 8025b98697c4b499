import { InputError } from "../../../core/input-error.ts";
import { isFreeRunning } from "../../../core/sstv/mode.ts";
import { findMode } from "../../../core/sstv/modes.ts";
import type { Fit } from "../../../core/sstv/transmit/framing.ts";
import type { Part, Transmission } from "../../../core/sstv/transmit/transmission.ts";
import { checkNotAnInput } from "../../media/output-file.ts";
import { loadPictureForMode } from "../../media/picture-file.ts";
import { writeTransmission } from "../../media/transmission-file.ts";
import { ProgressLine } from "./progress-line.ts";

interface Options {
  mode: string;
  out: string;
  rate: number;
  fskId?: string;
  morseId?: string;
  vox?: boolean;
  fit: Fit;
  level: number;
  clockPpm: number;
  lineRate?: number;
  repeat: number;
  pause: number;
  json?: boolean;
}

async function transmissionOf(paths: string[], options: Options): Promise<Transmission> {
  const mode = findMode(options.mode);
  if (!mode) throw new InputError(`There is no SSTV mode called "${options.mode}". "afterglow modes" lists them.`);
  if (options.lineRate && !isFreeRunning(mode)) {
    throw new InputError(`${mode.name} has a fixed line rate. Leave out --line-rate, or choose a classic mode.`);
  }
  const parts: Part[] = [];
  for (const path of paths) {
    const picture = await loadPictureForMode(path, mode, options.fit);
    for (let sent = 0; sent < options.repeat; sent++) {
      if (parts.length > 0 && options.pause > 0) parts.push({ kind: "pause", seconds: options.pause });
      parts.push({ kind: "picture", modeId: mode.id, picture, linesPerSecond: options.lineRate });
    }
  }
  return { parts, voxLeadIn: options.vox, fskId: options.fskId, morseId: { text: options.morseId ?? "" } };
}

export async function encode(paths: string[], options: Options): Promise<void> {
  const { out: file, mode, rate: sampleRateHz, clockPpm } = options;
  if (!Number.isInteger(sampleRateHz)) throw new InputError("A WAV file needs a whole number for --rate.");
  await checkNotAnInput(file, paths);
  const transmission = await transmissionOf(paths, options);
  const output = { sampleRateHz, clockPpm, level: 10 ** (options.level / 20) };
  const progress = new ProgressLine("Encoding");
  const written = writeTransmission(file, transmission, output, (fraction) => progress.show(fraction));
  const seconds = Number((await written.finally(() => progress.clear())).toFixed(3));
  if (options.json) console.log(JSON.stringify({ file, mode, seconds, sampleRateHz }));
  // Not on stdout, which may be where the audio went.
  else console.error(`${file}  ${mode}, ${seconds.toFixed(1)} s at ${sampleRateHz} Hz`);
}
