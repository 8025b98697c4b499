import { createRequire } from "node:module";
import { constants } from "node:os";
import { dirname, join } from "node:path";
import { messageOf } from "../../core/fault.ts";
import type { PortAudio } from "./portaudio.ts";

/** naudiodon looks for this library where it was built, which a package has left; one already loaded needs no finding. */
function preload(library: string): void {
  const RTLD_NODELETE = 0x1000;
  try {
    process.dlopen({ exports: {} }, library, constants.dlopen.RTLD_LAZY | RTLD_NODELETE);
  } catch (error) {
    // It is no Node module, so this always throws, but it stays loaded.
    if (!messageOf(error).includes("self-register")) throw error;
  }
}

/** naudiodon's own index.js is passed over: it installs a crash handler that is tied to one ABI and writes crash.log. */
export function loadPortAudio(): PortAudio {
  const require = createRequire(import.meta.url);
  const folder = join(dirname(require.resolve("naudiodon/package.json")), "build", "Release");
  if (process.platform === "linux") preload(join(folder, "libportaudio.so.2"));
  return require(join(folder, "naudiodon.node"));
}
