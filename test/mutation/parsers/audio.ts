import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { findPictures } from "../../../electron/core-process/recordings/hear-recording.ts";
import { openAudioFile } from "../../../electron/media/audio-file.ts";

const SOUND = "aevalsrc='0.3*sin(2*PI*1900*t)+0.2*random(0)*lt(mod(t,0.1),0.01)|0.2*sin(2*PI*1200*t)':s=16000:d=0.4";

function made(folder, formats) {
  const outputs = formats.map((format, index) => [
    "-bitexact",
    "-f",
    ...format.split(" "),
    join(folder, `made-${index}`),
  ]);
  execFileSync("ffmpeg", ["-v", "error", "-y", "-f", "lavfi", "-i", SOUND, ...outputs.flat()]);
  return outputs.map((output) => readFileSync(output.at(-1)));
}

async function samplesOf(_, path) {
  const file = await openAudioFile(path);
  let energy = 0;
  for await (const block of file.blocks()) for (const sample of block) energy += Math.fround(sample * sample);
  for await (const channels of file.channelBlocks()) {
    const even = channels.length === file.channelCount && channels.every(({ length }) => length === channels[0].length);
    if (!even) throw new Error("The channels differ in number or length.");
  }
  return energy;
}

const picturesOf = (options) => (_, path) =>
  Array.fromAsync(findPictures(path, options, { onProgress() {}, onNotice() {} }));

const format = (runs, ...formats) => ({
  runs,
  samples: (folder) => made(folder, formats).map((bytes) => ({ bytes, read: samplesOf })),
});

export const PARSERS = {
  WAV: format(120, "wav", "wav -rf64 always", "wav -c:a pcm_f32le", "wav -c:a pcm_s24le", "wav -c:a pcm_mulaw"),
  ADPCM: format(60, "wav -c:a adpcm_ima_wav", "wav -c:a adpcm_ms"),
  "AIFF and AU": format(90, "aiff", "aiff -c:a pcm_f32be", "au"),
  AAC: format(120, "adts", "ipod -movflags faststart", "mp4 -movflags frag_keyframe+empty_moov"),
  ALAC: format(60, "ipod -c:a alac -movflags faststart", "ipod -c:a alac -sample_fmt s32p"),
  FLAC: format(20, "flac -metadata_header_padding 0", "ogg -c:a flac"),
  MP3: format(20, "mp3", "wav -c:a mp3"),
  Vorbis: format(20, "ogg -c:a libvorbis"),
  Opus: format(30, "opus", "webm -c:a libopus"),
  "a recording, through every decoder": {
    runs: 12,
    samples: (folder) => {
      const [bytes] = made(folder, ["wav"]);
      return [{}, { iq: true }].map((options) => ({ bytes, read: picturesOf(options) }));
    },
  },
};
