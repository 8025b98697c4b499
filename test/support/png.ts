import { execFileSync } from "node:child_process";

/** A PNG's pixels as ffmpeg reads them. */
export function pictureInPng(png) {
  const toRgb = "-v error -f png_pipe -i - -f rawvideo -pix_fmt rgb24 -".split(" ");
  const rgb = new Uint8Array(execFileSync("ffmpeg", toRgb, { input: png, maxBuffer: 1 << 28 }));
  return { width: png.readUInt32BE(16), height: png.readUInt32BE(20), rgb };
}
