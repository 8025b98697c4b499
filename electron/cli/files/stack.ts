import { InputError } from "../../../core/input-error.ts";
import { isSstv } from "../../../core/signals/sstv.ts";
import type { Recording } from "../../../core/sstv/receive/reception.ts";
import { restorationName } from "../../../core/sstv/receive/restore/identifier.ts";
import { MOST_STACKED, stack } from "../../../core/sstv/receive/stack/stack.ts";
import { findPictures } from "../../core-process/recordings/hear-recording.ts";
import { checkNotAnInput, replaceFile } from "../../media/output-file.ts";
import { encodePng } from "../../media/png.ts";
import { ProgressLine } from "./progress-line.ts";

interface Heard {
  source: string;
  startSeconds: number;
  recording: Recording;
}

/** All their audio is held at once. */
const MOST_RECEPTIONS = 2 * MOST_STACKED;

async function receptionsIn(paths: string[], modeId: string | undefined): Promise<Heard[]> {
  const progress = new ProgressLine("Listening");
  const heard: Heard[] = [];
  for (const [index, source] of paths.entries()) {
    const onNotice = (text: string): void => {
      progress.clear();
      console.error(`${source}: ${text}`);
    };
    const onProgress = (fraction: number): void => progress.show((index + fraction) / paths.length);
    try {
      for await (const found of findPictures(source, { modeId }, { onNotice, onProgress })) {
        const { startSeconds } = found;
        const recording = isSstv(found) && found.raw.recording;
        if (recording && heard.push({ source, startSeconds, recording }) > MOST_RECEPTIONS) {
          throw new InputError(
            `These recordings hold over ${MOST_RECEPTIONS} pictures. Stack fewer at a time, or give --mode.`,
          );
        }
      }
    } finally {
      progress.clear();
    }
    if (heard.at(-1)?.source !== source) onNotice("no SSTV picture found.");
  }
  return heard;
}

/** Gives the exit code. */
export async function stackRecordings(
  paths: string[],
  options: { out: string; mode?: string; json?: boolean; neural: boolean },
): Promise<number> {
  await checkNotAnInput(options.out, paths);
  const heard = await receptionsIn(paths, options.mode);
  const stacked =
    heard.length > 1
      ? await stack(
          heard.map(({ recording }) => recording),
          { neural: options.neural },
        )
      : undefined;
  if (!stacked) {
    const cause =
      heard.length > 1 ? `The ${heard.length} receptions are of different pictures` : "Stacking needs two receptions";
    console.error(`${cause}, so nothing was merged. "afterglow decode" writes each by itself.`);
    return 1;
  }
  const { rendering, used } = stacked;
  const { width, height } = rendering.picture;
  const mode = heard[used[0]].recording.track.modeId;
  const sources = heard.map(({ source, startSeconds }, index) => ({
    source,
    startSeconds: Number(startSeconds.toFixed(3)),
    used: used.includes(index),
  }));
  const { report, lostRows } = rendering;
  const details = {
    mode,
    width,
    height,
    stacked: used.length,
    restoration: restorationName(options.neural),
    ...report,
    lostRows,
  };
  await replaceFile(options.out, [
    encodePng(rendering.picture, { Software: "Afterglow", Comment: JSON.stringify(details) }),
  ]);
  const reason = used.length < MOST_STACKED ? "it does not match the others" : `a stack holds ${MOST_STACKED}`;
  for (const { source, startSeconds } of sources.filter((reception) => !reception.used)) {
    console.error(`${source}: the picture at ${startSeconds.toFixed(0)} s was left out, as ${reason}.`);
  }
  const line = JSON.stringify({ file: options.out, ...details, sources });
  console.log(options.json ? line : `${options.out}  ${mode}, merged from ${used.length} receptions`);
  return 0;
}
