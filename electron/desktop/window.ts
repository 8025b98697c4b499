import { readFileSync } from "node:fs";
import { join } from "node:path";
import { app, BrowserWindow, type Rectangle, screen } from "electron";
import { z } from "zod";
import { attempt, expecting } from "../../core/fault.ts";
import { writePieces } from "../store/durable-file.ts";
import type { Journal } from "../store/journal.ts";
import { STUDIO_URL, WEB_PREFERENCES } from "./security.ts";

const placement = z.object({ x: z.int(), y: z.int(), width: z.int(), height: z.int(), maximized: z.boolean() });
type Placement = z.output<typeof placement>;

const USUAL_SIZE = { width: 1360, height: 820 };

const placementPath = () => join(app.getPath("userData"), "window.json");

function firstPlacement(): Placement {
  const area = screen.getPrimaryDisplay().workArea;
  return {
    ...USUAL_SIZE,
    x: area.x + Math.round((area.width - USUAL_SIZE.width) / 2),
    y: area.y + Math.round((area.height - USUAL_SIZE.height) / 2),
    maximized: area.width < USUAL_SIZE.width || area.height < USUAL_SIZE.height,
  };
}

function lastPlacement(): Placement | undefined {
  const text = attempt(() => readFileSync(placementPath(), "utf8"), "ENOENT");
  return placement.safeParse(text && attempt(() => JSON.parse(text), SyntaxError)).data;
}

/** The display that the window was on may have gone, or shrunk. */
function onScreen(bounds: Rectangle): Rectangle {
  const area = screen.getDisplayMatching(bounds).workArea;
  const width = Math.min(bounds.width, area.width);
  const height = Math.min(bounds.height, area.height);
  const x = Math.max(area.x, Math.min(bounds.x, area.x + area.width - width));
  const y = Math.max(area.y, Math.min(bounds.y, area.y + area.height - height));
  return { x, y, width, height };
}

function remember(window: BrowserWindow, journal: Journal): void {
  try {
    writePieces(placementPath(), [JSON.stringify({ ...window.getNormalBounds(), maximized: window.isMaximized() })]);
  } catch (error) {
    journal.error("The window's place was not kept", error);
  }
}

export function openMainWindow(journal: Journal): BrowserWindow {
  const { maximized, ...bounds } = lastPlacement() ?? firstPlacement();
  const window = new BrowserWindow({
    ...onScreen(bounds),
    minWidth: 800,
    minHeight: 560,
    backgroundColor: "#0b0e13",
    autoHideMenuBar: true,
    webPreferences: WEB_PREFERENCES,
  });
  if (maximized) window.maximize();
  window.on("close", () => remember(window, journal));
  window.webContents.on("preload-error", (_, __, error) => journal.error("The studio cannot reach the station", error));
  // Aborted by a reload, or by closing at once.
  window.loadURL(STUDIO_URL).catch(expecting(["ERR_ABORTED", "ERR_FAILED"]));
  return window;
}

/** The window has gone if the station is still closing. */
export function bringForward(window: BrowserWindow): void {
  if (window.isDestroyed()) return;
  if (window.isMinimized()) window.restore();
  window.focus();
}
