import { InputError } from "../../../core/input-error.ts";
import type { Picture } from "../../../core/picture.ts";
import type { Mode } from "../../../core/sstv/mode.ts";
import { findMode } from "../../../core/sstv/modes.ts";
import { exitCodeOf } from "../../../drivers/process/foreground.ts";
import { NothingFound } from "../../core-process/converting/nothing-found.ts";
import { checkNotAnInput, replaceFile } from "../../media/output-file.ts";
import { encodePng } from "../../media/png.ts";
import { STANDARD_STREAM, type Watch } from "../../media/video/video-input.ts";
import { ProgressLine } from "../files/progress-line.ts";

export const NOTHING_FOUND = 1;

export interface Printing {
  json?: boolean;
}

export const isPng = (path: string): boolean => /\.png$/i.test(path);

export async function writePng(path: string, picture: Picture) {
  if (!isPng(path)) throw new InputError(`The picture is written as PNG. Name a .png file, not ${path}.`);
  await replaceFile(path, [encodePng(picture)]);
  return { file: path, width: picture.width, height: picture.height };
}

export function modeNamed(id: string): Mode {
  const mode = findMode(id);
  if (!mode) throw new InputError(`There is no SSTV mode called "${id}". "afterglow modes" lists them.`);
  return mode;
}

/** One result. In words it goes to stderr, because stdout may be where the video went. */
export function print({ warnings = [], ...result }: { file: string; warnings?: string[] }, { json }: Printing): void {
  for (const warning of warnings) console.error(warning);
  const { file, ...figures } = result;
  const words = Object.entries(figures).map(
    ([name, value]) => `${name.replace(/[A-Z]/g, " $&").toLowerCase()} ${value}`,
  );
  if (json) console.log(JSON.stringify(result));
  else console.error(`${file}  ${words.join(", ")}`);
}

/** Shows the work's progress. Ctrl+C stops it tidily, leaving no part of a file; a second one stops it at once. */
export async function watched<Result>(label: string, work: (watch: Watch) => Promise<Result>): Promise<Result> {
  const progress = new ProgressLine(label);
  const controller = new AbortController();
  const interrupt = () => controller.abort();
  process.once("SIGINT", interrupt);
  try {
    return await work({ signal: controller.signal, onProgress: (fraction) => progress.show(fraction) });
  } catch (error) {
    if (controller.signal.aborted) process.exit(exitCodeOf("SIGINT"));
    throw error;
  } finally {
    process.off("SIGINT", interrupt);
    progress.clear();
  }
}

/** The whole of a command that makes one file from others. */
export async function makeFile(
  inputs: string[],
  output: string,
  printing: Printing,
  work: (watch: Watch) => Promise<{ file: string; warnings?: string[] }>,
): Promise<void> {
  if (output === STANDARD_STREAM && printing.json) {
    throw new InputError("The video and the JSON cannot both go to standard output. Name a file, or leave out --json.");
  }
  await checkNotAnInput(output, inputs);
  try {
    print(await watched("Converting", work), printing);
  } catch (error) {
    if (!(error instanceof NothingFound)) throw error;
    console.error(error.message);
    process.exitCode = NOTHING_FOUND;
  }
}
