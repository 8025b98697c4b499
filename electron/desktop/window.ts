import { readFileSync } from "node:fs";
import { join } from "node:path";
import { app, BrowserWindow, screen } from "electron";
import { z } from "zod";
import { writeDurablySync } from "../store/durable-file.ts";
import { STUDIO_URL, WEB_PREFERENCES } from "./security.ts";

const placement = z.object({ x: z.int(), y: z.int(), width: z.int(), height: z.int(), maximized: z.boolean() });
const RELOAD_AFTER_CRASH_MS = 1000;

const placementPath = () => join(app.getPath("userData"), "window.json");

/** Forgotten if the display that it was on has gone. */
function rememberedPlacement(): z.output<typeof placement> | undefined {
  try {
    const saved = placement.parse(JSON.parse(readFileSync(placementPath(), "utf8")));
    const { x, y, width, height } = screen.getDisplayMatching(saved).workArea;
    const middle = { x: saved.x + saved.width / 2 - x, y: saved.y + saved.height / 2 - y };
    return middle.x > 0 && middle.x < width && middle.y > 0 && middle.y < height ? saved : undefined;
  } catch {
    return undefined;
  }
}

function remember(window: BrowserWindow): void {
  try {
    writeDurablySync(placementPath(), JSON.stringify({ ...window.getNormalBounds(), maximized: window.isMaximized() }));
  } catch {
    // A full disk must not keep the window from closing.
  }
}

export function openMainWindow(): BrowserWindow {
  const { maximized, ...bounds } = rememberedPlacement() ?? { width: 1360, height: 820, maximized: false };
  const window = new BrowserWindow({
    ...bounds,
    minWidth: 800,
    minHeight: 560,
    backgroundColor: "#0b0e13",
    autoHideMenuBar: true,
    webPreferences: WEB_PREFERENCES,
  });
  if (maximized) window.maximize();
  window.on("close", () => remember(window));
  window.webContents.on("render-process-gone", () => {
    setTimeout(() => window.isDestroyed() || window.reload(), RELOAD_AFTER_CRASH_MS);
  });
  void window.loadURL(STUDIO_URL);
  return window;
}
