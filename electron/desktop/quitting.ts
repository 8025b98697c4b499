/** However the app or the computer stops, the transmitter is released first. */
import { app, type BrowserWindow, dialog, type Event, powerMonitor } from "electron";
import { messageOf } from "../../core/fault.ts";
import { followLauncher, STOP_SIGNALS } from "../../drivers/process/foreground.ts";
import type { Station } from "../station/station.ts";
import { reportUnhandledErrors } from "../station/unhandled-errors.ts";

/** The dialog blocks this process, and with it the transmitter's deadline: close the station first. */
export function giveUp(error: unknown): void {
  dialog.showErrorBox("Afterglow cannot run", messageOf(error));
  app.exit(1);
}

export function closeBeforeQuitting(station: Station): void {
  let closed = false;
  app.on("before-quit", (event) => {
    if (closed) return;
    event.preventDefault();
    void station.close().then(() => {
      closed = true;
      app.quit();
    });
  });
  for (const signal of STOP_SIGNALS) process.on(signal, () => app.quit());
  followLauncher();
  reportUnhandledErrors(station, (error) => void station.close().then(() => giveUp(error)));
}

/** A sleeping or halted computer runs neither the deadline nor the guard, and a radio keyed by CAT would stay on. */
export function unkeyBeforePowerOff({ services: { radio } }: Station, window: BrowserWindow): void {
  powerMonitor.on("suspend", () => radio.stop());
  // Linux and macOS wait for the app to quit. Electron's types leave out the event that its manual describes.
  powerMonitor.on("shutdown", (event?: Event) => {
    event?.preventDefault();
    app.quit();
  });
  // Windows sends no before-quit, and may end the process as soon as this has been answered.
  window.on("query-session-end", (event) => {
    if (!radio.isTransmitting()) return;
    event.preventDefault();
    app.quit();
  });
  window.on("session-end", () => app.quit());
}
