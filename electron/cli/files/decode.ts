import { availableParallelism } from "node:os";
import { InputError } from "../../../core/input-error.ts";
import { oncePerRecording } from "../../../core/iq/sigmf-names.ts";
import { signalOf } from "../../../core/signals/signal-table.ts";
import { decodeFile, type FileEvent, type PictureLine } from "../../core-process/recordings/decode-to-folder.ts";
import { decodingPool } from "../../core-process/recordings/finish-each.ts";
import type { DecodeOptions } from "../../core-process/recordings/hear-recording.ts";
import { makeFolder } from "../../media/output-file.ts";
import { tuneForBriefRun } from "./brief-run.ts";
import { ProgressLine } from "./progress-line.ts";

interface Options {
  out: string;
  mode?: string;
  quick?: boolean;
  neural: boolean;
  channels?: boolean;
  rate?: number;
  iq?: true | string;
  demodulate?: DecodeOptions["demodulation"];
  offset?: number;
  json?: boolean;
}

function inWords(line: PictureLine): string {
  const { file, mode, startSeconds, complete, snrDb, callsign, channelFiles = {} } = line;
  const clock = `${Math.floor(startSeconds / 60)}:${`${Math.floor(startSeconds % 60)}`.padStart(2, "0")}`;
  const facts = [
    `${mode} at ${clock}`,
    !complete && "partial",
    snrDb !== null && `SNR ${Math.round(snrDb)} dB`,
    callsign,
  ];
  return [`${file}  ${facts.filter(Boolean).join(", ")}`, ...Object.values(channelFiles)].join("\n");
}

/** Nearly every SSTV picture off the air has some of these, and nothing in the shack mends them. */
const THE_BANDS_DOING = ["weak", "fading", "multipath", "static", "interference"];

function adviceOn(line: PictureLine): string {
  const { impairments = [] } = line as { impairments?: { kind: string; finding: string; remedy: string }[] };
  return impairments
    .filter(({ kind }) => !("rsv" in line && THE_BANDS_DOING.includes(kind)))
    .map(({ finding, remedy }) => `  ${finding} ${remedy}`)
    .join("\n");
}

/** Prints each file's lines in the order that the files were named, whichever finishes first. */
function orderedPrinter(count: number) {
  const held = Array.from({ length: count }, () => ({ prints: [] as (() => void)[], finished: false }));
  let turn = 0;
  return (index: number, print: () => void, finished = false): void => {
    held[index].prints.push(print);
    held[index].finished = finished;
    for (; turn < count; turn++) {
      for (const next of held[turn].prints.splice(0)) next();
      if (!held[turn].finished) return;
    }
  };
}

/** A bad file does not stop the others. Gives the exit code. */
export async function decode(named: string[], options: Options): Promise<number> {
  const paths = oncePerRecording(named);
  if (options.mode !== undefined) signalOf(options.mode);
  await makeFolder(options.out);
  if (options.quick) tuneForBriefRun();
  const lanes = Math.min(paths.length, availableParallelism());
  const pool = decodingPool(lanes);
  const progress = new ProgressLine("Decoding");
  const fractions = paths.map(() => 0);
  const inTurn = orderedPrinter(paths.length);

  async function decodeOne(path: string, index: number): Promise<number | InputError> {
    let found = 0;
    const say = (print: (text: string) => void, text: string | undefined, last = false): void => {
      progress.clear();
      inTurn(index, () => text && print(text), last);
    };
    const onEvent = (event: FileEvent): void => {
      if (event.kind === "notice") say(console.error, `${path}: ${event.text}`);
      else if (event.kind === "progress") fractions[index] = event.fraction;
      else {
        found++;
        say(console.log, options.json ? JSON.stringify(event.line) : inWords(event.line));
        if (!options.json) say(console.error, adviceOn(event.line));
      }
      progress.show(fractions.reduce((sum, fraction) => sum + fraction) / paths.length);
    };
    const { out: outFolder, mode: modeId, rate: sampleRateHz, iq, demodulate, offset, quick = false } = options;
    const cores = Math.floor(availableParallelism() / lanes);
    const job = {
      path,
      outFolder,
      modeId,
      sampleRateHz,
      iq,
      demodulation: demodulate,
      offsetHz: offset,
      quick,
      neural: options.neural,
      cores,
      everyChannel: options.channels,
    };
    try {
      await (lanes > 1 ? pool.run("decoding", "decodeFile", job, onEvent) : decodeFile(job, onEvent));
      say(console.error, found > 0 ? undefined : `${path}: no picture found.`, true);
      return found;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      say(console.error, error.message, true);
      return error;
    } finally {
      fractions[index] = 1;
    }
  }

  try {
    const results: (number | InputError)[] = [];
    if (lanes > 1) results.push(...(await Promise.all(paths.map(decodeOne))));
    else for (const [index, path] of paths.entries()) results.push(await decodeOne(path, index));
    if (results.some((result) => result instanceof InputError)) return 2;
    return results.some((found) => found !== 0) ? 0 : 1;
  } finally {
    progress.clear();
    await pool.close();
  }
}
