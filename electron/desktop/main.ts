/** The desktop app: the station in Electron's main process, and the studio in a sandboxed window. */
import { app } from "electron";
import { askedCommand, chosenFolder, runCommand, takeProfileOf } from "./arguments.ts";
import { connectWindows } from "./ipc.ts";
import { installMenu } from "./menu.ts";
import { openDesktopStation } from "./open-station.ts";
import { closeBeforeQuitting, giveUp, unkeyBeforePowerOff } from "./quitting.ts";
import { revivePage } from "./revive-page.ts";
import { lockDown, registerScheme, serveStudio } from "./security.ts";
import { bringForward, openMainWindow } from "./window.ts";

async function start(folder: string): Promise<void> {
  const station = await openDesktopStation(folder);
  if (!station) return app.quit();
  closeBeforeQuitting(station);
  serveStudio(station);
  lockDown();
  connectWindows(station.switchboard);
  installMenu(station);
  app.on("browser-window-created", (_, window) => revivePage(window, station));
  const window = openMainWindow(station.journal);
  unkeyBeforePowerOff(station, window);
  window.on("closed", () => app.quit());
  app.on("second-instance", () => bringForward(window));
}

function launch(): void {
  const folder = chosenFolder();
  takeProfileOf(folder);
  if (!app.requestSingleInstanceLock()) return void app.quit();
  registerScheme();
  // Not awaited: Electron becomes ready only after this module has finished loading.
  app
    .whenReady()
    .then(() => start(folder))
    .catch(giveUp);
}

const command = askedCommand();
if (command) app.exit(runCommand(command));
else launch();
