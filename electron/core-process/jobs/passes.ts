/** Every export is a job: `(input, job: JobContext) => result`, run on a worker thread of the core process. */

import { createReadStream } from "node:fs";
import { Resampler } from "../../../core/dsp/resampler.ts";
import type { Place } from "../../../core/orbit/earth.ts";
import type { Elements } from "../../../core/orbit/elements/elements.ts";
import { gatherElementBytes } from "../../../core/orbit/elements/limits.ts";
import { readElements } from "../../../core/orbit/elements/read.ts";
import { Observer } from "../../../core/orbit/observer.ts";
import { Orbit } from "../../../core/orbit/orbit.ts";
import { findPasses, type Pass, type TimeSpan } from "../../../core/orbit/passes.ts";
import { measureEcho, type SentPicture } from "../../../core/orbit/ranging.ts";
import { REHEARSAL_RATE_HZ, rehearsalAudio } from "../../../core/orbit/rehearsal-signal.ts";
import { type RotorConfig, trueLimits } from "../../../core/orbit/rotor/config.ts";
import { planPass } from "../../../core/orbit/rotor/plan.ts";
import { toneSignalDb } from "../../../core/orbit/signal-meter.ts";
import { isSstv } from "../../../core/signals/sstv.ts";
import { Receiver } from "../../../core/sstv/receive/receiver.ts";
import { RECORDING_RATE_HZ, type Reception } from "../../../core/sstv/receive/reception.ts";
import { encodeFlac } from "../../media/flac.ts";
import { writeDurably } from "../../store/durable-file.ts";
import { LONGEST_RECORDING_MS, type RecordingPart } from "../../store/passes/recording-parts.ts";
import { hear } from "../recordings/hear.ts";
import { picturesAmong } from "../recordings/hear-recording.ts";

export const parseElements = async (source: { path: string } | { text: string }) =>
  readElements("text" in source ? source.text : await gatherElementBytes(createReadStream(source.path)));

export function predict(input: { sets: Elements[]; place: Place; span: TimeSpan; minElevationDeg: number }): Pass[] {
  const observer = new Observer(input.place);
  return input.sets.flatMap((set) => findPasses(new Orbit(set), observer, input.span, input.minElevationDeg));
}

export function plan({
  elements,
  place,
  pass,
  rotor,
}: {
  elements: Elements;
  place: Place;
  pass: Pass;
  rotor: RotorConfig;
}) {
  const beamWidthDeg = rotor.swingAtStop ? rotor.beamWidthDeg : undefined;
  return planPass(new Orbit(elements), new Observer(place), pass, trueLimits(rotor), beamWidthDeg);
}

const signalBySecond = (samples: Float32Array, rateHz: number) =>
  Array.from({ length: samples.length / rateHz }, (_, second) =>
    toneSignalDb(samples.subarray(second * rateHz, (second + 1) * rateHz), rateHz),
  );

export function rehearse({ name, snrDb, seed }: { name: string; snrDb: number[]; seed: number }) {
  const samples = rehearsalAudio(name, snrDb, seed);
  return { samples, signalDb: signalBySecond(samples, REHEARSAL_RATE_HZ) };
}

export function findEcho({
  blocks,
  sampleRateHz,
  sent,
}: {
  blocks: Float32Array[];
  sampleRateHz: number;
  sent: SentPicture;
}) {
  const receptions: Reception[] = [];
  const receiver = new Receiver(
    { sampleRateHz, paint: false },
    (event) => event.type === "finished" && receptions.push(event.reception),
  );
  for (const block of blocks) receiver.push(block);
  receiver.flush();
  return measureEcho(sent, receptions);
}

async function* blocksOf({ path }: RecordingPart): AsyncGenerator<Float32Array> {
  for await (const bytes of createReadStream(path) as AsyncIterable<Buffer>) {
    yield new Float32Array(bytes.length >> 1).map((_, at) => bytes.readInt16LE(2 * at) / 32_767);
  }
}

/** The last picture in a part of a recording, if it holds any, and the part's length. */
export async function hearLastPicture(part: RecordingPart) {
  const { sampleRateHz } = part;
  let position = 0;
  async function* blocks() {
    for await (const samples of blocksOf(part)) {
      yield { samples, position };
      position += samples.length;
    }
  }
  const facts = { name: part.path, source: "file", form: "audio", sampleRateHz } as const;
  const all = await Array.fromAsync(picturesAmong(hear({ facts, blocks: blocks() }, {})));
  return { found: all.findLast(isSstv), seconds: position / sampleRateHz };
}

/** Joins the parts, with silence for any gap, and measures the signal in each second. */
export async function joinRecording({ parts, path }: { parts: RecordingPart[]; path: string }) {
  const { startMs } = parts[0];
  const room = new Float32Array((LONGEST_RECORDING_MS / 1000) * RECORDING_RATE_HZ);
  let end = 0;
  const append = (block: Float32Array) => {
    const fitting = block.subarray(0, room.length - end);
    room.set(fitting, end);
    end += fitting.length;
  };
  for (const part of parts) {
    end = Math.min(room.length, Math.max(end, Math.round(((part.startMs - startMs) / 1000) * RECORDING_RATE_HZ)));
    const resampler = new Resampler(part.sampleRateHz, RECORDING_RATE_HZ);
    for await (const block of blocksOf(part)) append(resampler.push(block));
    append(resampler.flush());
  }
  const samples = room.subarray(0, end);
  await writeDurably(path, await encodeFlac(samples, RECORDING_RATE_HZ));
  return { startMs, seconds: end / RECORDING_RATE_HZ, signalDb: signalBySecond(samples, RECORDING_RATE_HZ) };
}
