/** The part of electron-builder.yml that has to be a program. */
import { globSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { type AfterPackContext, Arch, type BuildResult, type Configuration } from "electron-builder";
import { buildDeb, type LinuxApp } from "./packages/build/deb.ts";
import { forgetBuildFolder, keepBinariesFor } from "./packages/build/native-binaries.ts";

const linuxApps: LinuxApp[] = [];

/** The `electron` package's own setting. Without it, the pinned Electron is downloaded. */
function givenElectron(): Configuration {
  const electronDist = process.env.ELECTRON_OVERRIDE_DIST_PATH;
  return electronDist
    ? { electronDist, electronVersion: readFileSync(join(electronDist, "version"), "utf8").trim() }
    : {};
}

function afterPack({ appOutDir, arch, electronPlatformName: platform, packager }: AfterPackContext): void {
  const resources = packager.getResourcesDir(appOutDir);
  // electron-builder clears this out of an Electron that it has downloaded, but not out of one that it is given.
  rmSync(join(resources, "default_app.asar"), { force: true });
  const modules = join(resources, "app", "node_modules");
  keepBinariesFor({ platform, arch: Arch[arch] }, modules);
  if (platform !== "linux") return;
  // Under Electron on Linux only sharp's WebAssembly build is used.
  for (const path of globSync(["app/node_modules/@img/sharp-*linux*", "notices/sharp-*linux*"], { cwd: resources })) {
    rmSync(join(resources, path), { recursive: true });
  }
  forgetBuildFolder(modules);
  linuxApps.push({ folder: appOutDir, arch: Arch[arch], version: packager.appInfo.version });
}

/** Not before now, because the fuses are set after `afterPack`. With `--dir` nothing else is made, and speed is wanted. */
async function afterAllArtifactBuild({ outDir, artifactPaths, configuration }: BuildResult): Promise<string[]> {
  const compression = artifactPaths.length === 0 || configuration.compression === "store" ? "quick" : "small";
  const debs: string[] = [];
  for (const app of linuxApps.splice(0)) debs.push(await buildDeb(app, outDir, compression));
  return debs;
}

export default (): Configuration => ({ ...givenElectron(), afterPack, afterAllArtifactBuild });
