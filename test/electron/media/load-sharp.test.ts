import { execFileSync, spawnSync } from "node:child_process";
import { join } from "node:path";
import { expect, it } from "vitest";
import { programPath } from "../../../drivers/process/child.ts";
import { stationFolder } from "../../support/station.ts";

const AS_ELECTRON = `
  process.versions.electron = "45.8.2";
  const { loadSharp } = await import("./electron/media/load-sharp.ts");
  const { fromPng, thumbnailOf } = await import("./electron/store/picture-png.ts");
  const { toPng } = await import("./electron/media/png.ts");
  const { sceneSvg } = await import("./electron/station/receiving/simulated-band/scenes.ts");
  const scene = await fromPng(Buffer.from(sceneSvg("sunset", 160, 120)));
  const png = await toPng(scene);
  console.log(JSON.stringify({
    isWebAssembly: "emscripten" in (await loadSharp()).versions,
    isExact: Buffer.compare((await fromPng(png)).rgb, scene.rgb) === 0,
    levels: new Set(scene.rgb).size,
    thumbnailWidth: (await fromPng(await thumbnailOf(png))).width,
  }));`;

it.runIf(process.platform === "linux")("under Electron on Linux, pictures go through sharp's WebAssembly build", () => {
  const found = JSON.parse(execFileSync(process.execPath, ["--input-type=module", "-e", AS_ELECTRON]));
  expect(found).toMatchObject({ isWebAssembly: true, isExact: true, thumbnailWidth: 160 });
  expect(found.levels).toBeGreaterThan(200);
});

const withoutBuilds = (pattern) => `
  (await import("node:module")).registerHooks({
    resolve(specifier, context, next) {
      if (${pattern}.test(specifier)) throw new Error("A DLL is missing.");
      return next(specifier, context);
    },
  });`;

function encodeAfter(preparation) {
  const encode = ["encode", "packaging/icon.png", "--mode", "robot-36", "--out", join(stationFolder(), "over.wav")];
  const args = ["--import", `data:text/javascript,${encodeURIComponent(preparation)}`, programPath("afterglow.js")];
  return spawnSync(process.execPath, [...args, ...encode], { encoding: "utf8" });
}

it("on a Windows that cannot load the native build or stat its streams, the WebAssembly build serves", () => {
  const { status, stderr } = encodeAfter(`${withoutBuilds(/sharp-(?!wasm32).*sharp\.node$/)}
    const { default: fs } = await import("node:fs");
    const { fstatSync } = fs;
    fs.fstatSync = (descriptor, options) => fstatSync(descriptor < 3 ? 9999 : descriptor, options);
    Object.defineProperty(process, "platform", { value: "win32" });`);
  expect(status, stderr).toBe(0);
});

it("a library that does not load is not blamed on the picture", () => {
  const { stderr } = encodeAfter(withoutBuilds(/sharp\.node$/));
  expect(stderr).toMatch(/^sharp, the library .* did not load .* Install Afterglow again/);
  expect(stderr).not.toContain("icon.png");
});
