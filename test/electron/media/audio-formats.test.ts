import { beforeAll, expect, test } from "vitest";
import { openAudioFile } from "../../../electron/media/audio-file.ts";
import { decodedByFfmpeg, ffmpeg, matchDb, scratchFolder, sox } from "./tools.ts";

const scratch = scratchFolder();
const source = scratch("source.wav");

// A sweep with clicks and a second, noisy channel, so that codecs use their short windows and stereo tools.
beforeAll(() => {
  const sweep = "0.4*sin(2*PI*(1200*t+300*t*t))+0.5*lt(mod(t,0.31),0.004)*(random(0)-0.5)";
  const channels = `${sweep}|0.7*(${sweep})+0.1*(random(1)-0.5)*gt(t,1)`;
  ffmpeg("-f", "lavfi", "-i", `aevalsrc='${channels}':s=48000:d=2`, "-c:a", "pcm_s24le", source);
});

async function channelsOf(path) {
  const file = await openAudioFile(path);
  const channels = Array.from({ length: file.channelCount }, () => []);
  for await (const block of file.channelBlocks())
    for (const [at, part] of block.entries()) channels[at].push([...part]);
  return { file, channels: channels.map((parts) => parts.flat()) };
}

async function expectLikeFfmpeg(path, format, leastDb) {
  const { file, channels } = await channelsOf(path);
  expect(file.format).toBe(format);
  channels.forEach((samples, channel) => {
    const expected = decodedByFfmpeg(path, channel, "-ar", `${file.sampleRateHz}`);
    expect(Math.abs(samples.length - expected.length) / file.sampleRateHz).toBeLessThan(0.15);
    // Decoders differ in how much of an encoder's start-up delay they drop.
    const delays = [0, 1024];
    expect(Math.max(...delays.map((delay) => matchDb(expected, samples.slice(delay))))).toBeGreaterThan(leastDb);
  });
}

test.each([
  ["WAV", "-f wav -c:a pcm_u8 -ar 8000", 100],
  ["WAV", "-f wav -c:a pcm_s16le -ar 11025 -ac 1", 100],
  ["WAV", "-f wav -c:a pcm_s24le -ar 192000", 100],
  ["WAV", "-f wav -c:a pcm_s32le -ar 16000", 100],
  ["WAV", "-f wav -c:a pcm_f32le -ar 16000", 100],
  ["WAV", "-f wav -c:a pcm_f64le -ar 16000", 100],
  ["WAV", "-f wav -c:a pcm_alaw -ar 8000", 100],
  ["WAV", "-f wav -c:a pcm_mulaw -ar 8000", 100],
  ["WAV", "-f wav -c:a adpcm_ima_wav -ar 22050", 35],
  ["WAV", "-f wav -c:a adpcm_ms -ar 22050", 60],
  ["WAV", "-f wav -rf64 always -write_bext 1 -ar 12000", 100],
  ["AU", "-f au -ar 8000 -c:a pcm_mulaw", 100],
  ["AU", "-f au -ar 12000", 100],
  ["AIFF", "-f aiff -ar 44100", 100],
  ["AIFF", "-f aiff -ar 12000 -c:a pcm_f32be", 100],
  ["FLAC", "-f flac -ar 96000", 100],
  ["FLAC", "-f flac -ar 11025 -sample_fmt s16 -ac 1", 80],
  ["FLAC", "-f ogg -c:a flac -ar 12000", 100],
  ["MP3", "-f mp3 -ar 44100", 70],
  ["MP3", "-f mp3 -ar 8000 -id3v2_version 0 -write_xing 0", 70],
  ["Ogg Vorbis", "-f ogg -c:a libvorbis -ar 22050", 70],
  ["Opus", "-f opus", 20],
  ["WebM", "-f webm -c:a libopus -ac 1", 20],
  ["M4A", "-f ipod -aac_pns 0 -ar 44100", 70],
  ["M4A", "-f ipod -aac_pns 0 -ar 48000 -b:a 32k", 70],
  ["M4A", "-f ipod -aac_pns 0 -ar 8000 -ac 1", 70],
  ["M4A", "-f ipod -aac_pns 0 -ar 22050 -movflags frag_keyframe+empty_moov", 70],
  ["M4A", "-f ipod -aac_pns 0 -ar 96000 -movflags faststart", 70],
  ["M4A", "-f mov -c:a aac -ar 32000 -b:a 48k", 15],
  ["M4A", "-f ipod -c:a alac -ar 44100 -sample_fmt s16p", 100],
  ["M4A", "-f ipod -c:a alac -ar 16000 -ac 1", 70],
  ["AAC", "-f adts -aac_pns 0 -ar 16000", 70],
])("reads %s made by ffmpeg %s, whatever the file is called", async (format, options, leastDb) => {
  const path = scratch("recording.dat");
  ffmpeg("-i", source, ...options.split(" "), path);
  await expectLikeFfmpeg(path, format, leastDb);
});

test.each([
  ["WAV", "-t wav -B -b 16", 100],
  ["WAV", "-t wav -b 24 -c 4", 100],
  ["AU", "-t au -b 24", 100],
  ["AU", "-t au -b 8 -e signed", 100],
  ["FLAC", "-t flac -b 8", 35],
  ["Ogg Vorbis", "-t ogg", 70],
])("reads %s made by sox %s", async (format, options, leastDb) => {
  const [path, plain] = [scratch("by-sox"), scratch("plain.wav")];
  sox(source, "-r", "12000", ...options.split(" "), path);
  sox(...options.split(" ").slice(0, 2), path, "-L", "-e", "float", plain);
  const { file, channels } = await channelsOf(path);
  expect(file).toMatchObject({ format, sampleRateHz: 12_000 });
  expect(channels[1]).toHaveLength(24_000);
  expect(matchDb(decodedByFfmpeg(plain, 1), channels[1])).toBeGreaterThan(leastDb);
});
