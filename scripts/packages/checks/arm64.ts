/** The command on Node for 64-bit ARM Linux, as on a Raspberry Pi, under qemu. */
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { exercise } from "../exercise.ts";
import { appFor, needPackages, nodeFor } from "../needs.ts";
import { OUTSIDE, scratchFolder } from "../outside.ts";

const ARM64 = { platform: "linux", arch: "arm64" };

/** A script that is that Node, and that Node takes for its own executable, so that its children start under qemu too. */
function emulated(node: string): string {
  const folder = scratchFolder("qemu");
  const [script, preload] = [join(folder, "node"), join(folder, "preload.cjs")];
  writeFileSync(preload, `process.execPath = ${JSON.stringify(script)};`);
  const qemu = `qemu-aarch64-static -L /usr/aarch64-linux-gnu "${node}" --require "${preload}"`;
  writeFileSync(script, `#!/bin/sh\nexec ${qemu} "$@"\n`, { mode: 0o755 });
  return script;
}

export async function arm64(): Promise<void> {
  await needPackages("qemu-user-static", "libc6-arm64-cross", "libstdc++6-arm64-cross");
  const afterglow = [emulated(await nodeFor(ARM64, 24)), join(await appFor(ARM64), "dist/afterglow.js")];
  // The cross libraries have no ALSA. Only a koffi that has loaded can find that out.
  await exercise("arm64 under qemu", { ...OUTSIDE, afterglow, sound: { remedy: /apt install libasound2/ } });
}
