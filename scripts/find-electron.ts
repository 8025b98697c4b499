import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";

const DOWNLOAD_LIMIT_MS = 180_000;

/** Chromium has no sandbox for root, and will not start without being told so. */
export const SANDBOX_SWITCHES = process.getuid?.() === 0 ? ["--no-sandbox"] : [];

/** The `electron` package downloads its binary when first asked, unless ELECTRON_OVERRIDE_DIST_PATH names another. */
export function findElectron(): string | undefined {
  const { status, stdout } = spawnSync(process.execPath, ["-p", 'require("electron")'], {
    encoding: "utf8",
    timeout: DOWNLOAD_LIMIT_MS,
  });
  const path = stdout.trim().split("\n").at(-1);
  return status === 0 && path && existsSync(path) ? path : undefined;
}
