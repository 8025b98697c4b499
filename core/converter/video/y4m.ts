/** YUV4MPEG2: a line of text, then each frame as the word FRAME and its planes. */
import { InputError } from "../../input-error.ts";
import { blankFrame, type Frame, rowOf } from "../frame.ts";
import { type Ratio, type Scan, shapeOf, type VideoFormat } from "./format.ts";

export const Y4M_SIGNATURE = "YUV4MPEG2";
export const LARGEST_SIDE = 4096;
const SMALLEST_SIDE = 4;
const LONGEST_LINE = 1024;
const NEWLINE = 10;
const SCAN_LETTERS: Record<Scan, string> = { progressive: "p", "top-first": "t", "bottom-first": "b" };

function parseRatio(text = ""): Ratio {
  const match = /^(\d{1,9}):(\d{1,9})$/.exec(text);
  return match ? [Number(match[1]), Number(match[2])] : [0, 0];
}

function parseHeader(line: string, name: string): { format: VideoFormat; depth: number } {
  const [signature, ...words] = line.trim().split(/ +/);
  if (signature !== Y4M_SIGNATURE) throw new InputError(`${name} is not Y4M video: it should begin with YUV4MPEG2.`);
  const tag = (letter: string): string | undefined => words.find((word) => word[0] === letter)?.slice(1);
  const [width, height] = [Number(tag("W")), Number(tag("H"))];
  if (![width, height].every((side) => Number.isInteger(side) && side >= SMALLEST_SIDE && side <= LARGEST_SIDE)) {
    throw new InputError(
      `${name} gives its size as ${tag("W") ?? "?"}×${tag("H") ?? "?"}. Each side must be ${SMALLEST_SIDE} to ${LARGEST_SIDE} pixels. Scale it first.`,
    );
  }
  const rate = parseRatio(tag("F"));
  if (!(rate[0] / rate[1] >= 0.01 && rate[0] / rate[1] <= 1e6)) {
    throw new InputError(
      `${name} has no usable frame rate. Give its header one from 0.01 to a million a second, such as F25:1.`,
    );
  }
  const colour = /^(420|422|411|444|mono)(jpeg|mpeg2|paldv)?p?(9|10|12|14|16)?$/.exec(tag("C") ?? "420jpeg");
  if (!colour) {
    throw new InputError(`${name} is in colour format ${tag("C")}. Save it as 4:2:0, 4:2:2, 4:1:1, 4:4:4 or mono.`);
  }
  if (tag("I") === "m") {
    throw new InputError(`${name} mixes interlaced and progressive frames. Save it with one kind of scan.`);
  }
  const format: VideoFormat = {
    width,
    height,
    rate,
    scan: tag("I") === "t" ? "top-first" : tag("I") === "b" ? "bottom-first" : "progressive",
    chroma: colour[1] as VideoFormat["chroma"],
    siting: colour[2] as VideoFormat["siting"],
    pixelAspect: parseRatio(tag("A")),
    fullRange: words.includes("XCOLORRANGE=FULL"),
  };
  return { format, depth: Number(colour[3] ?? 8) };
}

/** Takes a file in pieces of any size. Samples deeper than 8 bits are rounded to 8. */
export class Y4mReader {
  format: VideoFormat | undefined;
  frames = 0;
  private depth = 8;
  private line = "";
  private frame: Frame = [];
  private body = new Uint8Array(0);
  /** Bytes of the frame in hand; −1 while reading a line of text. */
  private filled = -1;

  constructor(private readonly name: string) {}

  /** Whether the bytes so far stop part-way through a frame. */
  get cutShort(): boolean {
    return this.filled >= 0 || this.line.trim() !== "";
  }

  /** The frames that `bytes` completes. Each is overwritten by the next. */
  *push(bytes: Uint8Array): Generator<Frame> {
    for (let at = 0; at < bytes.length; ) {
      if (this.filled < 0) {
        this.readText(bytes[at++]);
        continue;
      }
      const piece = bytes.subarray(at, at + this.body.length - this.filled);
      this.body.set(piece, this.filled);
      this.filled += piece.length;
      at += piece.length;
      if (this.filled < this.body.length) return;
      this.filled = -1;
      this.frames++;
      yield this.unpack();
    }
  }

  private readText(byte: number): void {
    if (byte !== NEWLINE && this.line.length < LONGEST_LINE) {
      this.line += String.fromCharCode(byte);
      return;
    }
    const { line } = this;
    this.line = "";
    if (byte !== NEWLINE && line.startsWith(Y4M_SIGNATURE)) {
      throw new InputError(`${this.name} has a header of over ${LONGEST_LINE} characters. Save it again.`);
    }
    if (!this.format) {
      ({ format: this.format, depth: this.depth } = parseHeader(line, this.name));
      this.frame = blankFrame(shapeOf(this.format));
      const samples = this.frame.reduce((sum, plane) => sum + plane.samples.length, 0);
      this.body = new Uint8Array(samples * (this.depth > 8 ? 2 : 1));
    } else if (line.startsWith("FRAME") && byte === NEWLINE) {
      this.filled = 0;
    } else if (line.trim() !== "" || byte !== NEWLINE) {
      throw new InputError(`${this.name} is damaged after frame ${this.frames}: no FRAME mark follows. Save it again.`);
    }
  }

  private unpack(): Frame {
    const { body } = this;
    const scale = 2 ** (8 - this.depth);
    let at = 0;
    for (const { samples } of this.frame) {
      if (this.depth === 8) {
        samples.set(body.subarray(at, at + samples.length));
        at += samples.length;
        continue;
      }
      for (let index = 0; index < samples.length; index++, at += 2) {
        samples[index] = Math.min(255, Math.round((body[at] | (body[at + 1] << 8)) * scale));
      }
    }
    return this.frame;
  }
}

const ascii = (text: string): Uint8Array => Uint8Array.from(text, (character) => character.charCodeAt(0));
const FRAME_MARK = ascii("FRAME\n");

export function y4mHeader(format: VideoFormat): Uint8Array {
  const { width, height, rate, scan, chroma, pixelAspect } = format;
  const colour = chroma === "420" ? chroma + (format.siting ?? "jpeg") : chroma;
  const tags = `W${width} H${height} F${rate.join(":")} I${SCAN_LETTERS[scan]} A${pixelAspect.join(":")} C${colour}`;
  return ascii(`${Y4M_SIGNATURE} ${tags} XCOLORRANGE=${format.fullRange ? "FULL" : "LIMITED"}\n`);
}

export function y4mFrame(frame: Frame): Uint8Array {
  const bytes = new Uint8Array(frame.reduce((sum, { width, height }) => sum + width * height, FRAME_MARK.length));
  bytes.set(FRAME_MARK);
  let at = FRAME_MARK.length;
  for (const plane of frame) {
    for (let y = 0; y < plane.height; y++, at += plane.width) bytes.set(rowOf(plane, y), at);
  }
  return bytes;
}
