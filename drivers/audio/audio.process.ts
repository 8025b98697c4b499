/** The audio helper: one process for one stream. Its parent closes the stream by killing it. */
import { constants, setPriority } from "node:os";
import { messageOf } from "../../core/fault.ts";
import { connectToParent } from "../process/parent.ts";
import type { AudioChoice } from "./audio.ts";
import { fromMono, toMono } from "./channels.ts";
import type { FromHelper, ToHelper } from "./helper-messages.ts";
import { loadPortAudio } from "./load-portaudio.ts";
import { BLOCK_SECONDS, type OpenedStream, openStream, scanDevices } from "./portaudio.ts";

/** A block is out of the speaker this many blocks after it was handed over: our queue, then the device's buffers. */
const BLOCKS_IN_FLIGHT = 10;

/** The queue counts blocks. Long ones of audio ride out a busy computer; short ones of silence keep PTT's timing tight. */
const LONGEST_BLOCK_SECONDS = 0.25;

const parent = connectToParent<ToHelper, FromHelper>();
const waiting: Float32Array[] = [];

async function record({ stream, sampleRateHz, channelCount }: OpenedStream, choice: AudioChoice): Promise<void> {
  const blockBytes = Math.round(sampleRateHz * BLOCK_SECONDS) * channelCount * Float32Array.BYTES_PER_ELEMENT;
  for (;;) {
    const { err, finished, buf } = await stream.read(blockBytes);
    if (err || finished) throw err ?? new Error("The sound input ended.");
    const interleaved = new Float32Array(new Uint8Array(buf).buffer);
    parent.send({ type: "heard", samples: toMono(interleaved, channelCount, choice.channel) });
  }
}

/** Fills `block` from the waiting audio, and returns how many samples there were. */
function take(block: Float32Array): number {
  let filled = 0;
  while (filled < block.length && waiting.length > 0) {
    const part = waiting[0].subarray(0, block.length - filled);
    block.set(part, filled);
    filled += part.length;
    if (part.length === waiting[0].length) waiting.shift();
    else waiting[0] = waiting[0].subarray(part.length);
  }
  return filled;
}

/** The stream never ends: naudiodon's end-of-stream events come early or never, so silence pushes the audio out. */
async function play({ stream, sampleRateHz, channelCount }: OpenedStream, choice: AudioChoice): Promise<void> {
  const takenAfterBlock: number[] = new Array(BLOCKS_IN_FLIGHT).fill(0);
  let taken = 0;
  for (let blocks = 0; ; blocks++) {
    const waitingSeconds = waiting.reduce((sum, samples) => sum + samples.length, 0) / sampleRateHz;
    const seconds = Math.max(BLOCK_SECONDS, Math.min(LONGEST_BLOCK_SECONDS, waitingSeconds));
    const block = new Float32Array(Math.round(sampleRateHz * seconds));
    taken += take(block);
    const error = await stream.write(Buffer.from(fromMono(block, channelCount, choice.channel).buffer));
    if (error) throw error;
    // Only a device that has swallowed more than the queues hold is known to be running.
    if (blocks === BLOCKS_IN_FLIGHT) parent.send({ type: "opened", sampleRateHz });
    takenAfterBlock.push(taken);
    parent.send({ type: "progress", taken, played: takenAfterBlock.shift() ?? 0 });
  }
}

function raisePriority(): void {
  try {
    setPriority(constants.priority.PRIORITY_HIGH);
  } catch {
    // Linux and macOS allow it only to privileged users.
  }
}

async function obey(message: ToHelper): Promise<void> {
  if (message.type === "play") {
    waiting.push(message.samples);
  } else if (message.type === "list") {
    const devices = scanDevices(loadPortAudio()).devices.map(({ native: _, ...device }) => device);
    parent.send({ type: "devices", devices });
  } else {
    raisePriority();
    const opened = openStream(loadPortAudio(), message.direction, message.choice.deviceName);
    if (message.direction === "output") return play(opened, message.choice);
    parent.send({ type: "opened", sampleRateHz: opened.sampleRateHz });
    return record(opened, message.choice);
  }
}

parent.onMessage((message) => {
  obey(message).catch((error) => parent.send({ type: "error", message: messageOf(error) }));
});
