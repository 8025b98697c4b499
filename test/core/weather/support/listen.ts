import { AnalogueReceiver } from "../../../../core/weather/analogue/receiver.ts";
import { openAudioFile } from "../../../../electron/media/audio-file.ts";

export const finishedIn = (events) => events.filter(({ type }) => type === "finished").map(({ picture }) => picture);

/** Plays audio to a fresh receiver in uneven blocks. */
export function eventsOf(audio, rateHz, only) {
  const events = [];
  const receiver = new AnalogueReceiver(rateHz, (event) => events.push(event), only);
  for (let at = 0, size = 1; at < audio.length; at += size) {
    size = 1 + ((size * 7919) % 9001);
    receiver.push(audio.subarray(at, at + size));
  }
  receiver.end();
  return events;
}

export const picturesOf = (...signal) => finishedIn(eventsOf(...signal));

export async function eventsOfFile(path) {
  const events = [];
  const { sampleRateHz, blocks } = await openAudioFile(path);
  const receiver = new AnalogueReceiver(sampleRateHz, (event) => events.push(event));
  for await (const block of blocks()) receiver.push(block);
  receiver.end();
  return events;
}

/** For each row, the column within `from` to `to` where brightness rises most steeply. */
export function risingEdges({ width, height, planes }, from, to) {
  const { grey } = planes[0];
  return Array.from({ length: height }, (_, y) => {
    const rises = Array.from(
      { length: to - from },
      (_, x) => grey[y * width + from + x + 1] - grey[y * width + from + x - 1],
    );
    return from + rises.indexOf(Math.max(...rises));
  });
}
