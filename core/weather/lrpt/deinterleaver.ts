import { TapeOf } from "../../dsp/tape.ts";
import { bestPairing, MAX_DISTANCE, type PairingMatch, unpair } from "./pairing.ts";

/** At 80 ksym/s every 72 code bits follow an 8-bit marker, and pass a convolutional interleaver. */
const MARKER = 0x27;
const MARKER_BITS = 8;
const GROUP_BITS = 80;
const BRANCHES = 36;
const BRANCH_DELAY_BITS = 2048 * BRANCHES;
const SPAN_BITS = BRANCHES * BRANCH_DELAY_BITS;
const GROUPS_PER_LOOK = 48;
const LOOK_BITS = GROUPS_PER_LOOK * GROUP_BITS;
/** Of a perfect match; noise reaches about 0.2. */
const MARKER_THRESHOLD = 0.45;
/** Plain data can resemble markers for a moment, never for this long. */
const LOOKS_TO_LOCK = 3;
const LOOKS_TO_UNLOCK = Math.ceil(SPAN_BITS / LOOK_BITS);

function findMarker(soft: Int8Array): PairingMatch | null {
  const folded = new Int32Array(GROUP_BITS);
  let total = 0;
  for (let group = 0; group < LOOK_BITS; group += GROUP_BITS) {
    for (let place = 0; place < GROUP_BITS; place++) {
      folded[place] += soft[group + place];
      total += Math.abs(soft[group + place]);
    }
  }
  const correlate = (firstBit: number) =>
    Int32Array.from({ length: GROUP_BITS + 2 * MAX_DISTANCE }, (_, place) => {
      let sum = 0;
      for (let bit = 0; bit < MARKER_BITS; bit += 2) {
        sum += folded[(place + bit) % GROUP_BITS] * ((MARKER >> (7 - bit - firstBit)) & 1 ? 1 : -1);
      }
      return sum;
    });
  const match = bestPairing(correlate(0), correlate(1));
  return match.score > (MARKER_THRESHOLD * total * MARKER_BITS) / GROUP_BITS ? match : null;
}

/** Undoes the interleaving where the markers show that there is any; other streams pass through. */
export class Deinterleaver {
  private readonly soft = new TapeOf<Int8Array>(Int8Array);
  private ring: Int8Array | null = null;
  private ringPlace = 0;
  private marker: PairingMatch | null = null;
  private hits = 0;
  private misses = 0;

  constructor(private readonly onBits: (soft: Int8Array) => void) {}

  get active(): boolean {
    return this.ring !== null;
  }

  /** How far the output lags behind the satellite's data, in bits. */
  get delayBits(): number {
    return this.ring ? SPAN_BITS - BRANCH_DELAY_BITS : 0;
  }

  push(soft: Int8Array): void {
    this.soft.append(soft);
    while (this.soft.length >= LOOK_BITS + 3 * GROUP_BITS) this.look(this.soft.samples);
  }

  end(): void {
    if (this.ring) this.drain(this.ring);
    else this.onBits(this.soft.samples);
    this.soft.forgetOldest(this.soft.length);
  }

  private look(soft: Int8Array): void {
    const found = findMarker(soft);
    this.hits = found ? this.hits + 1 : 0;
    this.misses = found ? 0 : this.misses + 1;
    if (found) this.marker = found;
    if (this.hits >= LOOKS_TO_LOCK) this.ring ??= new Int8Array(SPAN_BITS);
    if (this.ring && this.misses > LOOKS_TO_UNLOCK) this.ring = null;
    if (!this.ring || !this.marker) {
      // Moving the marker to mid-group lets it slip either way later without a whole group being lost or gained.
      const used = LOOK_BITS + (found ? found.at - GROUP_BITS / 2 : 0);
      this.onBits(soft.subarray(0, used));
      this.soft.forgetOldest(used);
      return;
    }

    const ordered = new Int8Array(LOOK_BITS);
    if (found) unpair(soft, found.at, found, ordered);
    const bits = new Int8Array(GROUPS_PER_LOOK * (GROUP_BITS - MARKER_BITS));
    for (let group = 0; group < GROUPS_PER_LOOK; group++) {
      const data = ordered.subarray(group * GROUP_BITS + MARKER_BITS, (group + 1) * GROUP_BITS);
      bits.set(data, group * data.length);
    }
    this.pass(this.ring, bits);
    this.soft.forgetOldest(LOOK_BITS + (found ? found.at - GROUP_BITS / 2 : 0));
  }

  /** The code corrects through a third of its bits missing, so the last seconds in the ring are worth having. */
  private drain(ring: Int8Array): void {
    for (let branch = 0; branch < BRANCHES / 2; branch++) this.pass(ring, new Int8Array(BRANCH_DELAY_BITS));
    this.ring = null;
  }

  private pass(ring: Int8Array, bits: Int8Array): void {
    let place = this.ringPlace;
    for (let index = 0; index < bits.length; index++) {
      const delay = (BRANCHES - 1 - (index % BRANCHES)) * BRANCH_DELAY_BITS;
      ring[(place + delay) % SPAN_BITS] = bits[index];
      bits[index] = ring[place];
      if (++place === SPAN_BITS) place = 0;
    }
    this.ringPlace = place;
    this.onBits(bits);
  }
}
