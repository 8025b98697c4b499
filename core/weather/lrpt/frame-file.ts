import { descramble } from "../../coding/scrambler.ts";
import { TapeOf } from "../../dsp/tape.ts";
import {
  BLOCK_BYTES,
  CADU_BYTES,
  type CorrectedFrame,
  correctBlock,
  SYNC_BYTES,
  SYNC_WORD,
  startsImagerVcdu,
  VCDU_BYTES,
} from "./frame.ts";

/** Finds CADUs, scrambled or not, and bare VCDUs in a file, whatever a program has put between them. */
export class FrameFileReader {
  private readonly bytes = new TapeOf<Uint8Array>(Uint8Array);

  constructor(private readonly onFrame: (frame: CorrectedFrame) => void) {}

  push(bytes: Uint8Array): void {
    this.bytes.append(bytes);
    this.scan(CADU_BYTES);
  }

  end(): void {
    this.scan(VCDU_BYTES);
  }

  private scan(needed: number): void {
    const bytes = this.bytes.samples;
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    let at = 0;
    while (at + needed <= bytes.length) {
      if (view.getUint32(at) === SYNC_WORD && at + CADU_BYTES <= bytes.length) {
        const block = bytes.subarray(at + SYNC_BYTES, at + SYNC_BYTES + BLOCK_BYTES);
        const frame = correctBlock(block) ?? correctBlock(descramble(block));
        if (frame) this.onFrame(frame);
        at += frame ? CADU_BYTES : SYNC_BYTES + VCDU_BYTES;
      } else if (startsImagerVcdu(bytes, at) && bytes[at + 5] === 0 && bytes[at + 8] < 8) {
        this.onFrame({ vcdu: bytes.slice(at, at + VCDU_BYTES), correctedBytes: 0 });
        at += VCDU_BYTES;
      } else at++;
    }
    this.bytes.forgetOldest(at);
  }
}
