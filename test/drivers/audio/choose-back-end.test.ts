import { readFileSync } from "node:fs";
import { afterEach, expect, it, vi } from "vitest";
import { chooseBackEnd, explainMissingSound } from "../../../drivers/audio/choose-back-end.ts";

const NOT_BUILT = "Cannot find module 'naudiodon/package.json'";

vi.mock("../../../drivers/audio/load-portaudio.ts", () => ({
  loadPortAudio() {
    throw Object.assign(new Error(NOT_BUILT), { code: "MODULE_NOT_FOUND" });
  },
}));
afterEach(() => vi.unstubAllEnvs());

it("takes the system's own sound where naudiodon was not compiled", async () => {
  vi.stubEnv("AFTERGLOW_SOUND", "");
  expect((await chooseBackEnd()).name).toBe("ALSA, called directly, since naudiodon was not compiled");
});

it.each([
  ["naudiodon", /asks for naudiodon, which did not load.*Unset it/],
  ["asio", /Set it to naudiodon or system/],
])("uses no other when AFTERGLOW_SOUND is %s", async (forced, message) => {
  vi.stubEnv("AFTERGLOW_SOUND", forced);
  await expect(chooseBackEnd()).rejects.toThrow(message);
});

it.each([
  ["linux", "Failed to load shared library: cannot open shared object file", "apt install libasound2"],
  ["darwin", "Cannot find the native Koffi module; did you bundle it correctly?", "without --omit=optional"],
  ["win32", "Failed to load shared library: The specified module could not be found.", "sound driver"],
  ["freebsd", "Unknown system", "An SDR can be the input"],
])("gives the remedy that works on %s for: %s", (platform, cause, remedy) => {
  expect(explainMissingSound("system", cause, platform)).toContain(remedy);
});

it("has a PortAudio for Windows that needs no Visual C++ runtime", () => {
  const library = readFileSync("node_modules/naudiodon/portaudio/bin/portaudio_x64.dll", "latin1");
  expect(library).toContain("WINMM.dll");
  expect(/VCRUNTIME|MSVCP/i.test(library)).toBe(false);
});

it.each(["win32", "darwin", "linux"])("locks koffi's parts for %s on x64 and arm64", (platform) => {
  const { packages } = JSON.parse(readFileSync("package-lock.json", "utf8"));
  for (const arch of ["x64", "arm64"])
    expect(packages[`node_modules/@koromix/koffi-${platform}-${arch}`]).toBeDefined();
});
