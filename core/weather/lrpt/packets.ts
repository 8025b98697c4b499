import { joined } from "../../dsp/tape.ts";
import { startsImagerVcdu } from "./frame.ts";

const DATA_OFFSET = 10;
const NO_HEADER = 0x7ff;
const HEADER_BYTES = 6;
const TIME_BYTES = 8;

export interface Packet {
  apid: number;
  /** Counts the packets of all channels together, modulo 16384. */
  sequence: number;
  /** By the satellite's clock. */
  timeOfDayMs: number;
  payload: Uint8Array;
}

const packetLength = (bytes: Uint8Array, at: number) => HEADER_BYTES + 1 + ((bytes[at + 4] << 8) | bytes[at + 5]);

/**
 * Joins CCSDS packets across frames. Some programs spoil the frame counter when they save frames, so a packet
 * counts as whole when it ends exactly where the next frame says that a new one begins.
 */
export class PacketAssembler {
  private unfinished: Uint8Array | null = null;
  /** How much of it came in its first frame, and so is sure even if the next was lost. */
  private sureBytes = 0;
  private previous: Uint8Array = new Uint8Array(0);

  constructor(private readonly onPacket: (packet: Packet) => void) {}

  push(vcdu: Uint8Array): void {
    if (!startsImagerVcdu(vcdu) || vcdu.every((byte, index) => byte === this.previous[index])) return;
    this.previous = vcdu;
    const data = vcdu.subarray(DATA_OFFSET);
    const firstHeader = ((vcdu[8] << 8) | vcdu[9]) & NO_HEADER;
    if (firstHeader !== NO_HEADER && firstHeader >= data.length) {
      this.end();
      return;
    }
    if (this.unfinished) {
      const packet = joined<Uint8Array>(Uint8Array, this.unfinished, data.subarray(0, firstHeader));
      const missing = packetLength(packet, 0) - packet.length;
      if (missing === 0) this.deliver(packet);
      this.unfinished = missing === 0 ? null : packet;
      if (missing < 0 || firstHeader !== NO_HEADER) this.end();
    }
    if (firstHeader === NO_HEADER) return;

    let at = firstHeader;
    while (at + HEADER_BYTES <= data.length && at + packetLength(data, at) <= data.length) {
      this.deliver(data.subarray(at, at + packetLength(data, at)));
      at += packetLength(data, at);
    }
    this.unfinished = at < data.length ? data.subarray(at) : null;
    this.sureBytes = data.length - at;
  }

  /** Hands over the beginning of a packet whose end will not come. */
  end(): void {
    if (this.unfinished) this.deliver(this.unfinished.subarray(0, this.sureBytes));
    this.unfinished = null;
  }

  private deliver(bytes: Uint8Array): void {
    if (bytes.length <= HEADER_BYTES + TIME_BYTES) return;
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.onPacket({
      apid: view.getUint16(0) & 0x7ff,
      sequence: view.getUint16(2) & 0x3fff,
      timeOfDayMs: view.getUint32(8),
      payload: bytes.subarray(HEADER_BYTES + TIME_BYTES),
    });
  }
}
