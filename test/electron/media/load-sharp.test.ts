import { execFileSync } from "node:child_process";
import { expect, it } from "vitest";

const AS_ELECTRON = `
  process.versions.electron = "45.8.2";
  const { loadSharp } = await import("./electron/media/load-sharp.ts");
  const { fromPng, thumbnailOf, toPng } = await import("./electron/store/picture-png.ts");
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
