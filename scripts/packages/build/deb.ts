/** The deb, made with Debian's own tools. electron-builder's would need fpm, and scripts that run as root. */
import { execFileSync } from "node:child_process";
import { chmodSync, cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { loadSharp } from "../../../electron/media/load-sharp.ts";
import { binariesIn } from "./native-binaries.ts";

export interface LinuxApp {
  folder: string;
  arch: string;
  version: string;
}

export const INSTALLED_APP = "/opt/Afterglow";
/** An icon theme has no folder for anything over 512. */
const ICON_SIZES = [16, 24, 32, 48, 64, 128, 256, 512];
const COMPRESSION = { small: ["-Zxz"], quick: ["-Zgzip", "-z1"] };
const COPIES = {
  "usr/bin/afterglow": "packaging/deb/afterglow",
  "usr/share/applications/afterglow.desktop": "packaging/deb/afterglow.desktop",
  "usr/lib/systemd/user/afterglow.service": "packaging/afterglow.service",
  "usr/share/doc/afterglow/copyright": "LICENSE",
  "usr/share/icons/hicolor/scalable/apps/afterglow.svg": "renderer/shell/icon.svg",
};

const run = (command: string, args: string[], cwd?: string) =>
  execFileSync(command, args, { cwd, encoding: "utf8", stdio: "pipe" });

function put(path: string, content: string | Buffer): void {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
}

async function layOut(appFolder: string, root: string): Promise<void> {
  cpSync(appFolder, join(root, INSTALLED_APP), { recursive: true, verbatimSymlinks: true });
  for (const [path, source] of Object.entries(COPIES)) put(join(root, path), readFileSync(source));
  symlinkSync(`${INSTALLED_APP}/resources/app/docs`, join(root, "usr/share/doc/afterglow/manual"));
  const sharp = await loadSharp();
  for (const size of ICON_SIZES) {
    const icon = await sharp("packaging/icon.png").resize(size).png().toBuffer();
    put(join(root, `usr/share/icons/hicolor/${size}x${size}/apps/afterglow.png`), icon);
  }
}

/** Read from the binaries themselves, so the list follows Electron from one release to the next. */
function librariesNeeded(stage: string, app: string): string {
  const binaries = ["afterglow", ...binariesIn(app)].map((path) => join(app, path));
  put(join(stage, "debian/control"), "");
  const printed = run("dpkg-shlibdeps", ["-O", ...binaries], stage);
  return printed.trim().replace("shlibs:Depends=", "");
}

export async function buildDeb(
  { folder, arch, version }: LinuxApp,
  outDir: string,
  compression: keyof typeof COMPRESSION,
): Promise<string> {
  const architecture = arch === "x64" ? "amd64" : arch;
  const deb = join(outDir, `Afterglow-${version}-linux-${architecture}.deb`);
  const stage = mkdtempSync(join(outDir, "deb-"));
  const root = join(stage, "debian/afterglow");
  try {
    await layOut(folder, root);
    const fields: Record<string, string> = {
      // A release candidate must sort before its release.
      version: version.replaceAll("-", "~"),
      architecture,
      kibibytes: run("du", ["-sk", "--apparent-size", root]).split("\t")[0],
    };
    const sums = run("find", ["opt", "usr", "-type", "f", "-exec", "md5sum", "{}", "+"], root);
    put(join(root, "DEBIAN/md5sums"), sums);
    fields.libraries = librariesNeeded(stage, join(root, INSTALLED_APP));
    const control = readFileSync("packaging/deb/control", "utf8").replace(/\{(\w+)\}/g, (_, name) => fields[name]);
    put(join(root, "DEBIAN/control"), control);

    run("chmod", ["-R", "u+w,go-w,a+rX", root]);
    chmodSync(join(root, "usr/bin/afterglow"), 0o755);
    // Chromium's sandbox uses this helper where user namespaces are barred, as on Ubuntu from 24.04.
    chmodSync(join(root, INSTALLED_APP, "chrome-sandbox"), 0o4755);
    run("dpkg-deb", ["--root-owner-group", ...COMPRESSION[compression], "--build", root, deb]);
    console.log(`  • built ${deb}`);
    return deb;
  } finally {
    rmSync(stage, { recursive: true });
  }
}
