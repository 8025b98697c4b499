/** One recording to PNG files in a folder. */
import { parse } from "node:path";
import type { Picture } from "../../../core/picture.ts";
import type { StreamFacts } from "../../../core/signals/stream.ts";
import { type Outcome, outcomeOf } from "../../../core/turns.ts";
import { writeNewFile } from "../../media/output-file.ts";
import { encodePngAside } from "../../media/png.ts";
import { type Decoded, finishEach } from "./finish-each.ts";
import { type DecodeOptions, findPictures } from "./hear-recording.ts";

export interface FileJob extends DecodeOptions {
  path: string;
  outFolder: string;
  quick: boolean;
  neural?: boolean;
  /** Write each channel of a picture that has several, as a further file. */
  everyChannel?: boolean;
  /** How many this file may keep busy. */
  cores: number;
}

export type PictureLine = ReturnType<typeof describe> & { file: string; channelFiles?: Record<string, string> };

export type FileEvent =
  { kind: "progress"; fraction: number } | { kind: "notice"; text: string } | { kind: "picture"; line: PictureLine };

/** Leaves room for the number and the mode within any file system's limit, even at four bytes a character. */
const LONGEST_STEM = 56;

const rounded = (value: number | null, digits: number): number | null =>
  value === null ? null : Number(value.toFixed(digits));

function describe(found: Decoded, source: string, { startMs, frequencyHz }: Partial<StreamFacts>) {
  return {
    mode: found.modeId,
    width: found.picture.width,
    height: found.picture.height,
    startSeconds: Number(found.startSeconds.toFixed(3)),
    complete: found.complete,
    snrDb: rounded(found.snrDb, 1),
    offsetHz: rounded(found.offsetHz, 1),
    clockPpm: rounded(found.clockPpm, 1),
    callsign: found.callsign,
    source,
    time: startMs ? new Date(startMs + 1000 * found.startSeconds).toISOString() : null,
    frequencyHz: frequencyHz ?? null,
    restored: found.restored,
    ...found.fields,
  };
}

export async function decodeFile(job: FileJob, onEvent: (event: FileEvent) => void): Promise<void> {
  const { name, base } = parse(job.path);
  const stem = [...name].slice(0, LONGEST_STEM).join("");
  let facts: Partial<StreamFacts> = {};
  let percent = 0;
  const pictures = findPictures(job.path, job, {
    onOpen(opened) {
      facts = opened;
    },
    onNotice: (text) => onEvent({ kind: "notice", text }),
    onProgress(fraction) {
      if (Math.floor(100 * fraction) !== percent) onEvent({ kind: "progress", fraction });
      percent = Math.floor(100 * fraction);
    },
  });
  const { quick, neural, everyChannel } = job;
  let count = 0;
  async function store(found: Decoded): Promise<void> {
    const line = describe(found, job.path, facts);
    // The folder is left out of the details, because pictures get shared.
    const notes = { Software: "Afterglow", Comment: JSON.stringify({ ...line, source: base }) };
    const write = async (fileStem: string, picture: Picture) =>
      writeNewFile(job.outFolder, fileStem, "png", await encodePngAside(picture, notes));
    const file = await write(`${stem}-${`${++count}`.padStart(3, "0")}-${found.modeId}`, found.picture);
    const channelFiles: Record<string, string> = {};
    for (const { id, picture } of found.channels ?? [])
      channelFiles[id] = await write(`${parse(file).name}-${id}`, picture);
    onEvent({ kind: "picture", line: { file, ...line, ...(found.channels && { channelFiles }) } });
  }
  // Each picture is packed and written while the next is looked for.
  let stored: Promise<Outcome<void>> | undefined;
  try {
    for await (const found of finishEach(pictures, job.cores, { quick, neural, everyChannel })) {
      (await stored)?.();
      stored = outcomeOf(store(found));
    }
  } finally {
    (await stored)?.();
  }
}
