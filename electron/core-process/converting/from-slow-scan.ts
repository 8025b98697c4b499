/** Slow scan to fast: a recording is played to the receiver and the monitor, and the monitor's screen is filmed. */
import { basename } from "node:path";
import { blankFrame, copyFrame, type Frame, planesOf } from "../../../core/converter/frame.ts";
import { Monitor } from "../../../core/converter/monitor/monitor.ts";
import type { MonitorSettings } from "../../../core/converter/monitor/settings.ts";
import { formatIn, type Standard } from "../../../core/converter/standards/standards.ts";
import { framesPerSecond, progressiveFormat } from "../../../core/converter/video/format.ts";
import { pictureOf, pictureToVideo } from "../../../core/converter/video/pictures.ts";
import type { Picture } from "../../../core/picture.ts";
import { modeById } from "../../../core/sstv/modes.ts";
import { Receiver } from "../../../core/sstv/receive/receiver.ts";
import { openAudioFile } from "../../media/audio-file.ts";
import type { Watch } from "../../media/video/video-input.ts";
import { writeVideo } from "../../media/video/video-output.ts";
import { type VideoReport, videoReport } from "./convert-video.ts";
import { NothingFound } from "./nothing-found.ts";

/** The last picture stays on the screen this long after the recording ends. */
const HOLD_SECONDS = 1;
const SCREEN = { width: 768, height: 576 };

const noPictureIn = (path: string) =>
  new NothingFound(`No slow-scan picture was found in ${basename(path)}. Check that it is an SSTV recording.`);

export interface Viewing {
  monitor: MonitorSettings;
  modeId?: string;
  /** Moments of the recording at which the operator's buttons are pressed. */
  freezeSeconds?: number;
  retriggerSeconds?: number[];
}

interface Tick {
  monitor: Monitor;
  seconds: number;
  /** Whether anything was written since the tick before. */
  written: boolean;
}

/** The monitor, `perSecond` times a second from the first picture's start. */
async function* watchRecording(path: string, viewing: Viewing, perSecond: number, watch: Watch): AsyncGenerator<Tick> {
  const { sampleRateHz, blocks } = await openAudioFile(path);
  const retriggers = (viewing.retriggerSeconds ?? []).toSorted((a, b) => a - b);
  let monitor: Monitor | undefined;
  let [ticks, position, written] = [1, 0, false];
  const receiver = new Receiver({ sampleRateHz, modeId: viewing.modeId }, (event) => {
    if (event.type === "started") {
      monitor ??= new Monitor(viewing.monitor, modeById(event.modeId));
      monitor.start(modeById(event.modeId));
    }
    if (event.type === "rows") monitor?.write(event, ticks / perSecond);
    written = true;
  });

  function* tick(): Generator<Tick> {
    const seconds = ticks++ / perSecond;
    watch.signal?.throwIfAborted();
    for (; retriggers[0] <= seconds; retriggers.shift()) monitor?.retrigger();
    if (!monitor) return;
    monitor.frozen = seconds >= (viewing.freezeSeconds ?? Infinity);
    yield { monitor, seconds, written };
    written = false;
  }

  for await (const block of blocks(watch.onProgress)) {
    for (let at = 0; at < block.length; ) {
      const due = Math.round((ticks * sampleRateHz) / perSecond);
      const part = block.subarray(at, at + due - position);
      receiver.push(part);
      at += part.length;
      position += part.length;
      if (position === due) yield* tick();
    }
  }
  receiver.flush();
  if (!monitor) throw noPictureIn(path);
  for (let held = 0; held < HOLD_SECONDS * perSecond; held++) yield* tick();
}

/** The picture keeps its shape on the 4:3 screen, with black beside it or above and below. */
function onScreen({ monitor, seconds }: Tick, { width, height }: { width: number; height: number }): Picture {
  const fill = monitor.aspect / (4 / 3);
  const size = { width: Math.round(width * Math.min(1, fill)), height: Math.round(height * Math.min(1, 1 / fill)) };
  const screen = blankFrame(planesOf({ width, height }, 3));
  const corner = ((height - size.height) >> 1) * width + ((width - size.width) >> 1);
  const window = screen.map(({ samples }) => ({ ...size, stride: width, samples: samples.subarray(corner) }));
  copyFrame(monitor.screenAt(size, seconds), window);
  return pictureOf(screen);
}

export async function slowScanToVideo(
  input: string,
  output: string,
  { to, ...viewing }: Viewing & { to: Standard },
  watch: Watch,
): Promise<VideoReport> {
  const format = formatIn(to, { ...progressiveFormat({ width: 4, height: 3 }, 1), chroma: "420" });
  async function* frames(): AsyncGenerator<Frame> {
    let frame: Frame | undefined;
    for await (const tick of watchRecording(input, viewing, framesPerSecond(format), watch)) {
      if (!frame || tick.written || viewing.monitor.view === "p7")
        frame = pictureToVideo(onScreen(tick, format), format);
      yield frame;
    }
  }
  return videoReport(output, format, await writeVideo(output, format, frames()));
}

/** The screen at one moment of the recording, or at its end. */
export async function photographMonitor(input: string, viewing: Viewing, atSeconds: number, watch: Watch) {
  let last: Tick | undefined;
  for await (last of watchRecording(input, viewing, 25, watch)) if (last.seconds >= atSeconds) break;
  if (!last) throw noPictureIn(input);
  return { picture: onScreen(last, SCREEN), seconds: last.seconds };
}
