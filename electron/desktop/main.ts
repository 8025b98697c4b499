/** The desktop app: the station in Electron's main process, and the studio in a sandboxed window. */
import { app, type BrowserWindow, dialog } from "electron";
import { messageOf } from "../../core/fault.ts";
import type { Station } from "../station/station.ts";
import { connectWindows } from "./ipc.ts";
import { installMenu } from "./menu.ts";
import { openDesktopStation } from "./open-station.ts";
import { lockDown, registerScheme, serveStudio } from "./security.ts";
import { openMainWindow } from "./window.ts";

function closeBeforeQuitting(station: Station): void {
  let closed = false;
  app.on("before-quit", (event) => {
    if (closed) return;
    event.preventDefault();
    void station.close().then(() => {
      closed = true;
      app.quit();
    });
  });
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => app.quit());
  process.on("unhandledRejection", (error) => station.journal.error("An error went unhandled", error));
  // Electron's own handler is a dialog that blocks this process, and with it the transmitter's deadline.
  process.on("uncaughtException", (error) => {
    station.journal.error("The station had to stop", error);
    void station.close().then(() => giveUp(error));
  });
}

function giveUp(error: unknown): void {
  dialog.showErrorBox("Afterglow cannot run", messageOf(error));
  app.exit(1);
}

async function start(): Promise<void> {
  const station = await openDesktopStation();
  if (!station) return app.quit();
  closeBeforeQuitting(station);
  serveStudio(station);
  lockDown();
  connectWindows(station.switchboard);
  installMenu(station.folder);
  const window = openMainWindow();
  window.on("closed", () => app.quit());
  app.on("second-instance", () => bringForward(window));
}

function bringForward(window: BrowserWindow): void {
  if (window.isMinimized()) window.restore();
  window.focus();
}

if (app.requestSingleInstanceLock()) {
  app.enableSandbox();
  registerScheme();
  // Not awaited: Electron becomes ready only after this module has finished loading.
  app.whenReady().then(start).catch(giveUp);
} else {
  app.quit();
}
