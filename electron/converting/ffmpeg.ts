/** Containers other than Y4M go through ffmpeg, when it is installed. */

import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { once } from "node:events";
import { resolve } from "node:path";
import { InputError } from "../../core/input-error.ts";
import { findProgram } from "../../drivers/process/find-program.ts";

export interface Ffmpeg {
  child: ChildProcessWithoutNullStreams;
  /** Resolves when it ends, with its complaint if it failed. */
  ended: Promise<string | undefined>;
}

/** A name such as "http:x" or "-x" must stay a file's name, and a playlist must not reach for the network. */
export const asFile = (path: string): string => `file:${resolve(path)}`;
export const fileInput = (path: string): string[] => ["-protocol_whitelist", "file", "-i", asFile(path)];

/** `name` is the file that needs it, for the message when it is missing. */
export async function startFfmpeg(args: string[], name: string): Promise<Ffmpeg> {
  const child = spawn(findProgram("ffmpeg") ?? "ffmpeg", ["-nostdin", "-hide_banner", "-loglevel", "error", ...args], {
    windowsHide: true,
  });
  try {
    await once(child, "spawn");
  } catch {
    throw new InputError(
      `${name} needs ffmpeg, which is not installed or not on the PATH. Install it, or use .y4m files, which need nothing.`,
    );
  }
  let complaint = "";
  child.stderr.on("data", (text) => {
    complaint = (complaint + text).slice(0, 4000);
  });
  // Its exit status says why it stopped reading.
  child.stdin.on("error", () => {});
  const firstLine = () =>
    complaint
      .trim()
      .split("\n")[0]
      .replace(/^(\[.*?\] |file:.*?: )|\.$/g, "");
  return {
    child,
    ended: once(child, "close").then(([code]) => (code === 0 ? undefined : firstLine() || "it stopped")),
  };
}
