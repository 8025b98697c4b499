import { app, BrowserWindow, Notification } from "electron";
import type { Host } from "../station/host.ts";
import { bringForward } from "./window.ts";

/** Windows shows notifications only for the id that the installer gave the shortcut: `appId` in electron-builder.yml. */
const APP_ID = "radio.afterglow.station";

export const showNotification: Host["showNotification"] = ({ title, text }, onClick) => {
  if (BrowserWindow.getFocusedWindow() || !Notification.isSupported()) return undefined;
  if (process.platform === "win32") app.setAppUserModelId(APP_ID);
  // The system would play its own sound on its default output, which may be the radio.
  const notification = new Notification({ title, body: text, silent: true });
  notification.on("click", () => {
    const [main] = BrowserWindow.getAllWindows().sort((a, b) => a.id - b.id);
    if (main) bringForward(main);
    onClick();
  });
  notification.show();
  return () => notification.close();
};
