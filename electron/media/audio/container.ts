/** Sound that comes as packets in a container: M4A, MP4, MOV, WebM, Ogg Opus and bare AAC. */
import {
  ADTS,
  EncodedPacketSink,
  FilePathSource,
  Input,
  Logging,
  LogLevel,
  MATROSKA,
  MP4,
  OGG,
  QTFF,
  WEBM,
} from "mediabunny";
import { packetDecoderFor } from "./packet-decoders.ts";
import type { Reader } from "./stream.ts";

// Its warnings are about codecs that we decode ourselves.
Logging.level = LogLevel.Silent;

const PACKETS_PER_CHUNK = 32;

export const readContainer: Reader = async function* (file) {
  const { path, sizeBytes } = file;
  const input = new Input({ source: new FilePathSource(path), formats: [MP4, QTFF, WEBM, MATROSKA, OGG, ADTS] });
  try {
    const track = await input.getPrimaryAudioTrack().catch((error: Error) => {
      throw error.message.includes("moov")
        ? new Error("it was cut off before its index was written", { cause: error })
        : error;
    });
    if (!track) throw new Error("it has no sound track");
    const decoder = await packetDecoderFor(track, file);
    try {
      let batch: Uint8Array[] = [];
      let bytesDone = 0;
      for await (const { data } of new EncodedPacketSink(track).packets()) {
        bytesDone += data.length;
        if (batch.push(data) < PACKETS_PER_CHUNK) continue;
        yield { ...decoder.decode(batch), fraction: bytesDone / sizeBytes };
        batch = [];
      }
      if (batch.length > 0) yield { ...decoder.decode(batch), fraction: 1 };
    } finally {
      decoder.free();
    }
  } finally {
    input.dispose();
  }
};
