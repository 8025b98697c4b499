/** Containers other than Y4M go through ffmpeg, when it is installed. */

import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { once } from "node:events";
import { resolve } from "node:path";
import { hasCode } from "../../../core/fault.ts";
import { InputError } from "../../../core/input-error.ts";
import { findProgram, whyNotFound, whyNotStarted } from "../../../drivers/process/find-program.ts";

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
  const path = findProgram("ffmpeg");
  if (!path) throw new InputError(`${name} needs ffmpeg, as .y4m files do not. ${whyNotFound("ffmpeg")}`);
  const child = spawn(path, ["-nostdin", "-hide_banner", "-loglevel", "error", ...args], { windowsHide: true });
  await once(child, "spawn").catch((error: Error) => {
    throw new InputError(whyNotStarted(path, error.message), { cause: error });
  });
  let complaint = "";
  child.stderr.on("data", (text) => {
    complaint = (complaint + text).slice(0, 4000);
  });
  child.stdin.on("error", (error) => {
    // Its exit status says why it stopped reading.
    if (!hasCode(error, "EPIPE", "EOF")) complaint += `\n${error.message}`;
  });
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
