/** A Meteor-M transmitter, from pictures to I/Q. Of the receiver it uses only the JPEG standard's tables. */
import { gaussian, seededRandom } from "../../../../core/random.ts";
import { AC_CODES, DC_CODES, quantiserSteps, ZIGZAG } from "../../../../core/weather/lrpt/jpeg-tables.ts";

const QUALITY = 80;
const codeOf = (codes) => new Map(codes.map((code) => [code.symbol, code.bits.toString(2).padStart(code.length, "0")]));
const [DC, AC] = [codeOf(DC_CODES), codeOf(AC_CODES)];
const WAVES = Array.from({ length: 8 }, (_, u) =>
  Array.from({ length: 8 }, (_, x) => Math.cos(((2 * x + 1) * u * Math.PI) / 16) / (u ? 2 : Math.sqrt(8))),
);

function coded(table, run, value) {
  const size = 32 - Math.clz32(Math.abs(value));
  const bits = size ? (value < 0 ? value + 2 ** size - 1 : value).toString(2).padStart(size, "0") : "";
  return table.get(run * 16 + size) + bits;
}

function stripBytes(greyAt, left, top) {
  const steps = quantiserSteps(QUALITY);
  let bits = "";
  for (let block = 0, level = 0; block < 14; block++) {
    const rows = WAVES.map((_, y) => {
      const row = WAVES.map((_, x) => greyAt(left + 8 * block + x, top + y) - 128);
      return WAVES.map((wave) => wave.reduce((sum, weight, x) => sum + weight * row[x], 0));
    });
    const values = Array.from(ZIGZAG, (at) =>
      Math.round(WAVES[at >> 3].reduce((sum, weight, y) => sum + weight * rows[y][at & 7], 0) / steps[at]),
    );
    bits += coded(DC, 0, values[0] - level);
    level = values[0];
    let run = 0;
    for (const value of values.slice(1)) {
      for (; value && run > 15; run -= 16) bits += AC.get(0xf0);
      if (value) bits += coded(AC, run, value);
      run = value ? 0 : run + 1;
    }
    if (run) bits += AC.get(0);
  }
  return bits.match(/.{1,8}/g).map((byte) => Number.parseInt(byte.padEnd(8, "1"), 2));
}

const bigEndian = (value, bytes) => Array.from({ length: bytes }, (_, n) => (value >>> (8 * (bytes - 1 - n))) & 255);

/** The packets of `bands` eight-line bands of channels 1 to 3. `greyAt(channel, x, y)` is the scene. */
export function imagePackets(greyAt, bands, { startMs = 36_000_000, firstSequence = 16_300 } = {}) {
  const packets = [];
  const add = (apid, band, payload) => {
    const time = [0, 0, ...bigEndian(Math.round(startMs + band * 1231.1) % 86_400_000, 4), 0, 0];
    const sequence = bigEndian(0xc000 | ((firstSequence + packets.length) % 16_384), 2);
    packets.push([8, apid, ...sequence, ...bigEndian(payload.length + 7, 2), ...time, ...payload]);
  };
  for (let band = 0; band < bands; band++) {
    for (const channel of [1, 2, 3]) {
      for (let strip = 0; strip < 14; strip++) {
        const bytes = stripBytes((x, y) => greyAt(channel, x, y), strip * 112, band * 8);
        add(63 + channel, band, [strip * 14, 0, 0, 0xff, 0xf0, QUALITY, ...bytes]);
      }
    }
    add(70, band, new Array(114).fill(0x55));
  }
  return packets;
}

export function vcdus(packets) {
  const stream = packets.flat();
  const starts = [0];
  for (const packet of packets) starts.push(starts.at(-1) + packet.length);
  return Array.from({ length: Math.ceil(stream.length / 882) }, (_, count) => {
    const first = starts.find((start) => start >= count * 882) ?? stream.length;
    const pointer = first < (count + 1) * 882 ? first - count * 882 : 0x7ff;
    const vcdu = new Uint8Array(892).fill(0xff);
    vcdu.set([0x40, 5, ...bigEndian(count, 3), 0, 0, 0, ...bigEndian(pointer, 2)]);
    vcdu.set(stream.slice(count * 882, (count + 1) * 882), 10);
    return vcdu;
  });
}

function times(a, b) {
  let product = 0;
  for (let bit = 7; bit >= 0; bit--) product = (product << 1) ^ (product & 0x80 ? 0x187 : 0) ^ ((b >> bit) & 1 ? a : 0);
  return product;
}
const alphaTo = (power) => Array.from({ length: power % 255 }).reduce((value) => times(value, 2), 1);
const GENERATOR = Array.from({ length: 32 }, (_, n) => alphaTo(11 * (112 + n))).reduce(
  (product, root) => product.concat(0).map((value, n) => value ^ times(product[n - 1] ?? 0, root)),
  [1],
);
const FEEDBACK = Array.from({ length: 256 }, (_, value) => GENERATOR.slice(1).map((tap) => times(tap, value)));

export function reedSolomonCodeword(data) {
  const parity = new Uint8Array(33);
  for (const byte of data) {
    const feedback = FEEDBACK[byte ^ parity[0]];
    for (let n = 0; n < 32; n++) parity[n] = parity[n + 1] ^ feedback[n];
  }
  return Uint8Array.from([...data, ...parity.subarray(0, 32)]);
}

const NOISE_BITS = new Array(8).fill(1);
for (let n = 0; n < 8160; n++)
  NOISE_BITS.push(NOISE_BITS[n] ^ NOISE_BITS[n + 3] ^ NOISE_BITS[n + 5] ^ NOISE_BITS[n + 7]);
const NOISE = Uint8Array.from({ length: 1020 }, (_, n) =>
  Number.parseInt(NOISE_BITS.slice(8 * n, 8 * n + 8).join(""), 2),
);

export function cadu(vcdu, scrambled = true) {
  const lanes = [0, 1, 2, 3].map((lane) => reedSolomonCodeword(vcdu.filter((_, n) => n % 4 === lane)));
  return Uint8Array.from([
    0x1a,
    0xcf,
    0xfc,
    0x1d,
    ...NOISE.map((noise, n) => lanes[n % 4][n >> 2] ^ (scrambled ? noise : 0)),
  ]);
}

/** Code bits as ±1. */
export function codeBits(frames, { differential = true, interleaved = false } = {}) {
  const bits = new Int8Array(frames.length * 16_384);
  const past = new Uint8Array(bits.length / 2 + 6);
  let n = 6;
  for (const byte of frames.flatMap((frame) => [...cadu(frame)])) {
    for (let bit = 7; bit >= 0; bit--, n++) {
      past[n] = ((byte >> bit) & 1) ^ (differential ? past[n - 1] : 0);
      bits[2 * n - 12] = 2 * (past[n] ^ past[n - 1] ^ past[n - 2] ^ past[n - 3] ^ past[n - 6]) - 1;
      bits[2 * n - 11] = 2 * (past[n] ^ past[n - 2] ^ past[n - 3] ^ past[n - 5] ^ past[n - 6]) - 1;
    }
  }
  if (!interleaved) return bits;
  const random = seededRandom(3);
  const groups = Math.ceil((bits.length + 36 * 36 * 2048) / 72) + 500;
  return new Int8Array(groups * 80).map((_, at) => {
    if (at % 80 < 8) return (0x27 >> (7 - (at % 80))) & 1 ? 1 : -1;
    const place = Math.floor(at / 80) * 72 + (at % 80) - 8;
    return bits[place - 36 * 1000 - (place % 36) * 36 * 2048] ?? (random() < 0.5 ? 1 : -1);
  });
}

const PULSE = Float32Array.from({ length: 10 * 256 + 1 }, (_, n) => {
  const t = n / 256 - 5 + 1e-6;
  return (Math.sin((Math.PI * t) / 2) + 2 * t * Math.cos(1.5 * Math.PI * t)) / (Math.PI * t * (1 - 4 * t * t));
});

/** Root-raised-cosine I/Q with noise, in blocks. `offsetHz(seconds)` is the carrier; 0.1 s of noise follows the end. */
export function* modulate(
  bits,
  { rateHz, symbolRateHz = 72_000, offset = true, ebN0Db, offsetHz = () => 0, seed = 5 },
) {
  const random = seededRandom(seed);
  const noise = Float32Array.from({ length: 1 << 18 }, () => gaussian(random));
  const sigma = Math.sqrt(rateHz / 72_000 / 10 ** (ebN0Db / 10));
  const gain = 0.25 / Math.hypot(1, sigma);
  const shaped = (symbols, lane) => {
    const whole = Math.floor(symbols);
    const fraction = Math.round((symbols - whole) * 256);
    let sum = 0;
    for (let n = Math.max(0, whole - 4); n <= whole + 5 && 2 * n < bits.length; n++) {
      sum += bits[2 * n + lane] * PULSE[(n - whole + 5) * 256 - fraction];
    }
    return sum;
  };
  const total = Math.round((bits.length / 2 / symbolRateHz + 0.1) * rateHz);
  for (let first = 0, phase = 0.3; first < total; first += 16_384) {
    const count = Math.min(16_384, total - first);
    const block = { re: new Float32Array(count), im: new Float32Array(count) };
    const step = (2 * Math.PI * offsetHz(first / rateHz)) / rateHz;
    const [noiseI, noiseQ] = [random(), random()].map((share) => Math.floor(share * (noise.length - count)));
    for (let n = 0; n < count; n++, phase += step) {
      const symbols = ((first + n) * symbolRateHz) / rateHz;
      const i = shaped(symbols, 0);
      const q = shaped(symbols - (offset ? 0.5 : 0), 1);
      const [cos, sin] = [Math.cos(phase), Math.sin(phase)];
      block.re[n] = gain * (i * cos - q * sin + sigma * noise[noiseI + n]);
      block.im[n] = gain * (i * sin + q * cos + sigma * noise[noiseQ + n]);
    }
    phase %= 2 * Math.PI;
    yield block;
  }
}

/** A busy scene, so that a band takes about as many frames as a real one. */
export const scene = (channel, x, y) =>
  120 +
  50 * Math.sin(x / (20 + 9 * channel) + y / 13) +
  30 * Math.sin(x / 1.7 + y / 2.3) * Math.sin(x / 50) +
  25 * Math.sin(y / 1.1 - x / 4);

/** A block of I/Q as a dongle gives it. */
export function asCu8({ re, im }) {
  const bytes = new Uint8ClampedArray(2 * re.length);
  for (let n = 0; n < re.length; n++) {
    bytes[2 * n] = 127.5 + 128 * re[n];
    bytes[2 * n + 1] = 127.5 + 128 * im[n];
  }
  return Buffer.from(bytes.buffer);
}
