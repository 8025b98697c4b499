import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll } from "vitest";

/** Paths in a folder that lasts as long as the test file. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "afterglow-media-"));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return (...names) => join(folder, ...names);
}

export const ffmpeg = (...args) => execFileSync("ffmpeg", ["-v", "error", "-y", ...args], { maxBuffer: 1 << 28 });
export const sox = (...args) => execFileSync("sox", ["-V1", "-R", ...args]);

/** One channel of a file, as ffmpeg decodes it. */
export function decodedByFfmpeg(path, channel = 0, ...options) {
  const bytes = ffmpeg("-i", path, "-af", `pan=mono|c0=c${channel}`, ...options, "-f", "f32le", "-");
  return new Float32Array(new Uint8Array(bytes).buffer);
}

/** How far the difference lies below `expected`, in dB, over the stretch that both hold. */
export function matchDb(expected, actual) {
  let signal = 0;
  let error = 1e-20;
  for (let at = 0; at < Math.min(expected.length, actual.length); at++) {
    signal += expected[at] ** 2;
    error += (expected[at] - actual[at]) ** 2;
  }
  return 10 * Math.log10(signal / error);
}
