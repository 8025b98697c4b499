import { type Clock, pause } from "../../../core/clock.ts";
import { InputError } from "../../../core/input-error.ts";
import { type Transmission, timelineOf } from "../../../core/sstv/transmit/transmission.ts";
import type { AudioChoice, AudioDriver } from "../../../drivers/audio/audio.ts";
import { cameraOf, synthesise } from "./synthesis.ts";
import type { Sound } from "./transmitter/over.ts";

export interface Playback {
  audio: AudioDriver;
  clock: Clock;
  choice: AudioChoice;
  clockPpm: number;
  /** From 0 to 1. Asked for each block, so that the level can be set while tuning. */
  level(): number;
}

/** Synthesis that falls this far behind would leave the transmitter on with nothing to send. */
const STALL_MS = 4000;
const FIRST_BLOCK_MS = 20_000;
/** Three seconds, made before keying, so that the header does not depend on a busy computer keeping up. */
const CUED_BLOCKS = 15;
/** The sound card takes seconds of audio in advance. A live camera and a tune tone's level must be heard sooner. */
const PROMPT_AHEAD_MS = 700;

/** A change of level is spread over the block, since a step would click. */
function scaled(block: Float32Array, from: number, to: number): Float32Array {
  for (let index = 0; index < block.length; index++) block[index] *= from + ((to - from) * index) / block.length;
  return block;
}

/** Joins a transmission to the sound card, at whatever rate the card turns out to have. */
export function soundOf(transmission: Transmission, { audio, clock, choice, clockPpm, level }: Playback): Sound {
  const prompt = transmission.parts.some(cameraOf) || transmission.parts.every((part) => part.kind === "tone");
  return {
    seconds: timelineOf(transmission).seconds,
    open: () => audio.openOutput(choice),
    async cue(output, abort) {
      const { sampleRateHz } = output;
      const ending = new AbortController();
      abort.holding(() => ending.abort());
      const blocks = synthesise(transmission, { sampleRateHz, clockPpm }, ending.signal);
      const stalled = () =>
        abort.raise(new InputError("The computer was too busy to make the signal, so sending stopped."));
      const next = (limitMs: number) => abort.race(() => blocks.next()).finally(clock.after(limitMs, stalled));
      const cued = [await next(FIRST_BLOCK_MS)];
      while (!prompt && cued.length < CUED_BLOCKS) cued.push(await next(STALL_MS));

      return async () => {
        let writtenUntilMs = clock.now();
        let gain = level();
        for (;;) {
          const step = cued.shift() ?? (await next(STALL_MS));
          if (step.done) break;
          const before = gain;
          gain = level();
          writtenUntilMs += (1000 * step.value.length) / sampleRateHz;
          await output.write(scaled(step.value, before, gain));
          const earlyMs = writtenUntilMs - clock.now() - PROMPT_AHEAD_MS;
          if (prompt && earlyMs > 0) await pause(clock, Math.min(earlyMs, PROMPT_AHEAD_MS / 2));
        }
        await output.drain();
      };
    },
  };
}
