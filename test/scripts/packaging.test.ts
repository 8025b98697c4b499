import { cpSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { binariesIn, keepBinariesFor } from "../../scripts/packages/build/native-binaries.ts";
import { stationFolder } from "../support/station.ts";

const SQLITE = "better-sqlite3/prebuilds";
const SERIAL = "@serialport/bindings-cpp/prebuilds";

/** The real prebuilds of every system. npm installs one koffi, so a SQLite for `koffiSystem` takes its place. */
function modulesWith(koffiSystem) {
  const modules = stationFolder();
  for (const path of [SQLITE, SERIAL]) cpSync(join("node_modules", path), join(modules, path), { recursive: true });
  mkdirSync(join(modules, "@koromix"));
  writeFileSync(join(modules, "@koromix/koffi.node"), readFileSync(join(modules, SQLITE, `${koffiSystem}.node`)));
  return modules;
}

const TARGETS = ["linux", "darwin", "win32"].flatMap((platform) => ["x64", "arm64"].map((arch) => [platform, arch]));

it.each(TARGETS)("a package for %s on %s keeps that system's binaries and no others", (platform, arch) => {
  const modules = modulesWith(`${platform}-${arch}`);
  keepBinariesFor({ platform, arch }, modules);
  expect(binariesIn(modules).sort()).toEqual([
    "@koromix/koffi.node",
    expect.stringContaining(`${SERIAL}/${platform}-${platform === "darwin" ? "x64+arm64" : arch}/`),
    `${SQLITE}/${platform}-${arch}.node`,
  ]);
});

it("a package that would have no sound is refused", () => {
  const pack = () => keepBinariesFor({ platform: "linux", arch: "arm64" }, modulesWith("linux-x64"));
  expect(pack).toThrow("@koromix has no binary for linux arm64");
});

it("each start of the portable program unpacks into a folder of its own", () => {
  const builder = (path) => readFileSync(join("node_modules/app-builder-lib", path), "utf8");
  expect(readFileSync("electron-builder.yml", "utf8")).toMatch(/^portable:\n( {2}.*\n)* {2}unpackDirName: true$/m);
  // What that setting rests on, since electron-builder's manual says the opposite and a release may follow the manual.
  expect(builder("out/targets/nsis/NsisTarget.js")).toMatch(
    /if \(typeof unpackDirName === "string" \|\| !unpackDirName\) \{\s+defines\.UNPACK_DIR_NAME =/,
  );
  expect(builder("templates/nsis/portable.nsi")).toMatch(/\$INSTDIR "\$PLUGINSDIR\\app"\s+!ifdef UNPACK_DIR_NAME/);
});
