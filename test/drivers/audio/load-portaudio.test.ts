import { expect, it } from "vitest";
import { explainMissingSound } from "../../../drivers/audio/load-portaudio.ts";

const NOT_BUILT = "Cannot find module 'naudiodon/package.json'";

it.each([
  ["linux", "x64", NOT_BUILT, "apt install build-essential"],
  ["linux", "x64", "libasound.so.2: cannot open shared object file", "apt install libasound2"],
  ["win32", "x64", NOT_BUILT, "Visual Studio"],
  ["darwin", "arm64", NOT_BUILT, "Intel build of Node"],
  ["linux", "arm64", NOT_BUILT, "32-bit system"],
])("gives the remedy that works on %s %s for: %s", (platform, arch, cause, remedy) => {
  expect(explainMissingSound(cause, { platform, arch })).toContain(remedy);
});
