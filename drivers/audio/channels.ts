import type { AudioChoice } from "./audio.ts";

type Channel = AudioChoice["channel"];

export function toMono(interleaved: Float32Array, channelCount: number, channel: Channel): Float32Array {
  const mono = new Float32Array(interleaved.length / channelCount);
  const first = channel === "right" ? channelCount - 1 : 0;
  const second = channel === "left" ? 0 : channelCount - 1;
  for (let frame = 0; frame < mono.length; frame++) {
    mono[frame] = (interleaved[frame * channelCount + first] + interleaved[frame * channelCount + second]) / 2;
  }
  return mono;
}

export function fromMono(mono: Float32Array, channelCount: number, channel: Channel): Float32Array {
  if (channelCount === 1) return mono;
  const stereo = new Float32Array(mono.length * 2);
  for (let frame = 0; frame < mono.length; frame++) {
    if (channel !== "right") stereo[2 * frame] = mono[frame];
    if (channel !== "left") stereo[2 * frame + 1] = mono[frame];
  }
  return stereo;
}
