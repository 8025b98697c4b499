import { createRequire } from "node:module";
import { constants } from "node:os";
import { dirname, join } from "node:path";
import { messageOf } from "../../core/fault.ts";
import { InputError } from "../../core/input-error.ts";
import type { PortAudio } from "./portaudio.ts";

const COMPILERS: Partial<Record<NodeJS.Platform, string>> = {
  linux: "a C++ compiler (on Debian: apt install build-essential python3)",
  darwin: "Xcode's command line tools (xcode-select --install)",
  win32: "Visual Studio's C++ build tools and Python",
};

/** Why naudiodon did not load, and what to do about it. */
export function explainMissingSound(cause: string, { platform, arch }: Pick<NodeJS.Process, "platform" | "arch">) {
  if (arch === "arm64") {
    const remedy =
      platform === "linux" ? "Use a 32-bit system, or an SDR as the input." : "Use an Intel build of Node.";
    return `naudiodon has no library for 64-bit ARM. ${remedy}`;
  }
  if (cause.includes("libasound")) {
    return "ALSA's library is missing. Install it (on Debian: apt install libasound2 libasound2-plugins).";
  }
  const finding = /Cannot find module/.test(cause)
    ? "naudiodon was not compiled."
    : `naudiodon did not load (${cause.split("\n")[0]}).`;
  return `${finding} Install ${COMPILERS[platform] ?? "a C++ compiler"}, then install Afterglow again with install scripts allowed.`;
}

/** naudiodon looks for this library where it was built, which a package has left; one already loaded needs no finding. */
function preload(library: string): void {
  const RTLD_NODELETE = 0x1000;
  try {
    process.dlopen({ exports: {} }, library, constants.dlopen.RTLD_LAZY | RTLD_NODELETE);
  } catch (error) {
    // It is no Node module, so this always throws, but it stays loaded unless ALSA is missing.
    if (messageOf(error).includes("libasound")) throw error;
  }
}

/** naudiodon's own index.js is passed over: it installs a crash handler that is tied to one ABI and writes crash.log. */
export function loadPortAudio(): PortAudio {
  const require = createRequire(import.meta.url);
  try {
    const folder = join(dirname(require.resolve("naudiodon/package.json")), "build", "Release");
    if (process.platform === "linux") preload(join(folder, "libportaudio.so.2"));
    return require(join(folder, "naudiodon.node"));
  } catch (error) {
    const explanation = explainMissingSound(messageOf(error), process);
    throw new InputError(`Sound cards cannot be used: ${explanation} Recordings still decode.`);
  }
}
