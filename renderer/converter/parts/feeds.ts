/** Where the camera's pictures come from. */

import { PATTERNS } from "../../../core/camera/patterns.ts";
import { type Frame, fieldOf } from "../../../core/converter/frame.ts";
import {
  displayAspect,
  framesPerSecond,
  isInterlaced,
  type VideoFormat,
} from "../../../core/converter/video/format.ts";
import { scalePicture, videoToPicture } from "../../../core/converter/video/pictures.ts";
import { scenePicture } from "../../../core/converter/video/scene.ts";
import { Y4mReader } from "../../../core/converter/video/y4m.ts";
import { InputError } from "../../../core/input-error.ts";
import type { Picture } from "../../../core/picture.ts";
import { pixelsOf } from "../../ui/index.ts";
import { openWebcam } from "../../ui/open-webcam.ts";

export type FeedChoice =
  { kind: "webcam"; deviceId?: string } | { kind: "file"; file: File } | { kind: "pattern"; id: string };

export interface Feed {
  name: string;
  /** The picture now. It throws if the source has gone. */
  picture(): Picture | Promise<Picture>;
  close(): void;
}

export const MOVING_SCENE = "moving-scene";
const SENSOR = { width: 640, height: 480 };
const PIECE_BYTES = 1 << 20;

async function playing(source: { src: string } | { srcObject: MediaStream }) {
  const video = Object.assign(document.createElement("video"), { muted: true, loop: true, playsInline: true }, source);
  await video.play();
  return {
    video,
    picture: () => pixelsOf(video, { width: video.videoWidth, height: video.videoHeight }, SENSOR.width),
  };
}

async function webcam(deviceId: string | undefined): Promise<Feed> {
  const stream = await openWebcam(SENSOR, deviceId);
  const [track] = stream.getVideoTracks();
  const { picture } = await playing({ srcObject: stream });
  return {
    name: track.label || "Webcam",
    picture() {
      if (track.readyState === "ended")
        throw new InputError("The camera was unplugged. Plug it in and start it again.");
      return picture();
    },
    close: () => track.stop(),
  };
}

async function videoFile(file: File): Promise<Feed> {
  const src = URL.createObjectURL(file);
  const played = await playing({ src }).catch((error) => {
    if (error.name === "NotSupportedError") return undefined;
    URL.revokeObjectURL(src);
    throw error;
  });
  const close = () => {
    played?.video.pause();
    URL.revokeObjectURL(src);
  };
  if (played?.video.videoWidth) return { name: file.name, picture: played.picture, close };
  close();
  throw new InputError(`${file.name} cannot be played here. Use MP4, WebM or Y4M.`);
}

/** The file's frames, round and round. */
async function* y4mFrames(file: File): AsyncGenerator<{ frame: Frame; format: VideoFormat }, never> {
  for (;;) {
    const reader = new Y4mReader(file.name);
    for (let at = 0; at < file.size; at += PIECE_BYTES) {
      for (const frame of reader.push(new Uint8Array(await file.slice(at, at + PIECE_BYTES).arrayBuffer()))) {
        if (reader.format) yield { frame, format: reader.format };
      }
    }
    if (reader.frames === 0) throw new InputError(`${file.name} holds no whole frame of video. Choose another file.`);
  }
}

async function y4mFile(file: File): Promise<Feed> {
  const frames = y4mFrames(file);
  let { frame, format } = (await frames.next()).value;
  let shownMs = performance.now();
  const periodMs = Math.max(1000 / framesPerSecond(format), 1000 / 60);
  const width = Math.min(SENSOR.width, format.width);
  async function picture(): Promise<Picture> {
    const nowMs = performance.now();
    // After a stall it carries on from where it was, rather than reading to catch up.
    for (shownMs = Math.max(shownMs, nowMs - 500 - periodMs); shownMs + periodMs <= nowMs; shownMs += periodMs) {
      ({ frame, format } = (await frames.next()).value);
    }
    const shown = videoToPicture(isInterlaced(format) ? fieldOf(frame, 0) : frame, format);
    return scalePicture(shown, { width, height: Math.ceil(width / displayAspect(format)) });
  }
  return { name: file.name, picture, close() {} };
}

function pattern(id: string): Feed {
  const still = PATTERNS.find((each) => each.id === id);
  const drawn = still?.draw(SENSOR);
  const picture = () => drawn ?? scenePicture(SENSOR, performance.now() / 2000, { pan: false, ball: true });
  return { name: still?.name ?? "Moving test scene", picture, close() {} };
}

export async function openFeed(choice: FeedChoice): Promise<Feed> {
  if (choice.kind === "webcam") return webcam(choice.deviceId);
  if (choice.kind === "pattern") return pattern(choice.id);
  return /\.y4m$/i.test(choice.file.name) ? y4mFile(choice.file) : videoFile(choice.file);
}
