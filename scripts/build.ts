/** Builds dist/. With arguments (kernels, programs, studio), only those parts. */
import { execFileSync } from "node:child_process";
import { chmodSync, copyFileSync, globSync, rmSync } from "node:fs";
import { basename } from "node:path";
import { type BuildOptions, build } from "esbuild";
import { copyOcr } from "./build-ocr.ts";

const NODE: BuildOptions = {
  bundle: true,
  platform: "node",
  target: "node20",
  packages: "external",
  outdir: "dist",
  logLevel: "warning",
};

function kernels(): void {
  execFileSync(process.execPath, ["--import", "tsx", "scripts/build-kernels.ts"], { stdio: "inherit" });
}

/** Entries and chunks lie side by side, so `new URL("./x.worker.js", import.meta.url)` works from any of them. */
async function programs(): Promise<void> {
  for (const stale of globSync("dist/*.{js,cjs}")) rmSync(stale);
  const children = globSync("{electron,drivers}/**/*.{worker,process}.ts");
  await build({
    ...NODE,
    format: "esm",
    splitting: true,
    chunkNames: "chunk-[name]-[hash]",
    entryPoints: [
      { in: "electron/cli/cli.ts", out: "afterglow" },
      { in: "electron/desktop/main.ts", out: "desktop" },
      ...children.map((path) => ({ in: path, out: basename(path, ".ts") })),
    ],
  });
  // A sandboxed preload script cannot be a module.
  await build({
    ...NODE,
    format: "cjs",
    entryPoints: ["electron/desktop/preload.ts"],
    outExtension: { ".js": ".cjs" },
  });
  copyFileSync("packaging/icon.png", "dist/icon.png");
  copyOcr();
  chmodSync("dist/afterglow.js", 0o755);
}

async function studio(): Promise<void> {
  const vite = await import("vite");
  await vite.build({ logLevel: "warn" });
}

const PARTS = { kernels, programs, studio };
const wanted = process.argv.slice(2);
for (const [name, buildPart] of Object.entries(PARTS)) {
  if (wanted.length === 0 || wanted.includes(name)) await buildPart();
}
