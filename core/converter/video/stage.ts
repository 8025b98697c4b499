import { blankFrame, copyFrame, type Frame } from "../frame.ts";
import type { VideoFormat } from "./format.ts";

/** Anything that turns one stream of video into another. Each frame it yields is overwritten by the next. */
export interface VideoStage {
  readonly output: VideoFormat;
  push(frame: Frame): Iterable<Frame>;
  finish(): Iterable<Frame>;
}

/** A whole clip through a stage, as frames that can be kept. */
export function* runStage(stage: VideoStage, frames: Iterable<Frame>): Generator<Frame> {
  const kept = (frame: Frame): Frame => copyFrame(frame, blankFrame(frame));
  for (const frame of frames) for (const made of stage.push(frame)) yield kept(made);
  for (const made of stage.finish()) yield kept(made);
}
