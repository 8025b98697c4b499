import { DAY_MS } from "../../clock.ts";
import { centred } from "../../dsp/statistics.ts";
import type { Plane } from "../picture.ts";
import type { Packet } from "./packets.ts";
import { STRIP_ROWS, STRIP_WIDTH, STRIPS_PER_ROW, type Strip } from "./strip.ts";

export const LRPT_WIDTH = STRIP_WIDTH * STRIPS_PER_ROW;
/** Eight lines of every channel, a band, share a time stamp. */
export const BAND_MS = 1231.1;
const BAND_BYTES = LRPT_WIDTH * STRIP_ROWS;
/** Three channels and a telemetry packet. */
const PACKETS_PER_BAND = 3 * STRIPS_PER_ROW + 1;
const SEQUENCE_PERIOD = 1 << 14;
/** Longer than any pass. */
const MAX_BANDS = 1200;
/** One strip cannot vouch for a longer gap than this, or a few stray packets would make a picture of full length. */
const BANDS_PER_STRIP = 128;
const FIRST_APID = 64;

/** The radiometer channel, 1 to 6, that a packet belongs to; null for telemetry and filler. */
export const channelOf = ({ apid }: Packet): number | null =>
  apid >= FIRST_APID && apid < FIRST_APID + 6 ? apid - FIRST_APID + 1 : null;

/** The strips of one pass, each at its true place, so that lost packets leave gaps. */
export class Swath {
  private readonly channels = new Map<number, Uint8Array[]>();
  private readonly received = new Set<number>();
  private last: { band: number; timeOfDayMs: number; rowSequence: number; channel: number } | null = null;
  private bandCount = 0;
  onboardSeconds = 0;

  get height(): number {
    return this.bandCount * STRIP_ROWS;
  }

  get stripCount(): number {
    return this.received.size;
  }

  /** The first and last bands are cut short by the horizon, not lost. */
  get lostShare(): number {
    const perBand = this.channels.size * STRIPS_PER_ROW;
    if (this.bandCount <= 2) return 0;
    const inner = [...this.received].filter((key) => key >> 8 > 0 && key >> 8 < this.bandCount - 1);
    return 1 - inner.length / ((this.bandCount - 2) * perBand);
  }

  /** Returns the strip's band, which is negative if it came before the first, or null if it is of another pass. */
  add(packet: Packet, channel: number, strip: Strip): number | null {
    const rowSequence = packet.sequence - strip.index;
    const band = this.bandOf(packet.timeOfDayMs, rowSequence, channel);
    if (Math.abs(band) >= Math.min(MAX_BANDS, BANDS_PER_STRIP * Math.max(1, this.stripCount))) return null;
    if (band < 0) return band;
    if (!this.last) this.onboardSeconds = packet.timeOfDayMs / 1000;
    this.last = { band, timeOfDayMs: packet.timeOfDayMs, rowSequence, channel };
    this.bandCount = Math.max(this.bandCount, band + 1);
    this.received.add((band << 8) | (channel << 4) | strip.index);

    const bands = this.channels.get(channel) ?? [];
    this.channels.set(channel, bands);
    bands[band] ??= new Uint8Array(BAND_BYTES);
    for (let y = 0; y < STRIP_ROWS; y++) {
      const row = strip.grey.subarray(y * STRIP_WIDTH, (y + 1) * STRIP_WIDTH);
      bands[band].set(row, y * LRPT_WIDTH + strip.index * STRIP_WIDTH);
    }
    return band;
  }

  band(channel: number, band: number): Plane {
    return { channel, grey: this.channels.get(channel)?.[band]?.slice() ?? new Uint8Array(BAND_BYTES) };
  }

  planes(): Plane[] {
    const planes = [...this.channels].map(([channel, bands]) => {
      const grey = new Uint8Array(this.bandCount * BAND_BYTES);
      bands.forEach((band, index) => void grey.set(band, index * BAND_BYTES));
      return { channel, grey };
    });
    return planes.sort((a, b) => a.channel - b.channel);
  }

  private bandOf(timeOfDayMs: number, rowSequence: number, channel: number): number {
    if (!this.last) return 0;
    const byClock = Math.round(centred(timeOfDayMs - this.last.timeOfDayMs, DAY_MS) / BAND_MS);
    const packets = centred(rowSequence - this.last.rowSequence, SEQUENCE_PERIOD);
    const disagreement = Math.abs(centred(byClock * PACKETS_PER_BAND - packets, SEQUENCE_PERIOD));
    // The satellite's clock is sometimes set in mid-pass; over a short step the packet count is the better witness.
    const clockJumped = disagreement >= PACKETS_PER_BAND && packets >= 0 && packets <= 4 * PACKETS_PER_BAND;
    const wraps = channel < this.last.channel ? 1 : 0;
    return this.last.band + (clockJumped ? Math.floor(packets / PACKETS_PER_BAND) + wraps : byClock);
  }
}
