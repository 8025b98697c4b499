import { app, BrowserWindow, type IpcMainEvent, ipcMain, type WebContents } from "electron";
import type { Connection, Switchboard } from "../station/api/switchboard.ts";
import { CHANNELS } from "./channels.ts";
import { isStudio } from "./security.ts";

const isFromStudio = ({ senderFrame }: IpcMainEvent): boolean =>
  senderFrame?.parent === null && isStudio(senderFrame.url);

/** Joins each of the app's windows to the switchboard. */
export function connectWindows(switchboard: Switchboard): void {
  const connections = new Map<WebContents, Connection>();

  function disconnect(contents: WebContents): void {
    const connection = connections.get(contents);
    connections.delete(contents);
    connection?.close();
  }

  app.on("web-contents-created", (_, contents) => {
    contents.on("destroyed", () => disconnect(contents));
    contents.on("render-process-gone", () => disconnect(contents));
  });
  ipcMain.on(CHANNELS.connect, (event) => {
    if (!isFromStudio(event)) return;
    const { sender } = event;
    // A page is dead a moment before "render-process-gone" says so.
    const send = (bytes: Uint8Array) =>
      sender.isDestroyed() || sender.isCrashed() || sender.send(CHANNELS.toStudio, bytes);
    // The page cannot tell: it is never throttled, so it always takes itself to be visible.
    const window = BrowserWindow.fromWebContents(sender);
    const isInSight = () => !window?.isDestroyed() && !window?.isMinimized();
    // After a reload, the page before this one is a lost studio.
    disconnect(sender);
    connections.set(sender, switchboard.connect(send, { mayTransmit: true, isInSight }));
  });
  ipcMain.on(CHANNELS.toStation, (event, bytes: Uint8Array) => {
    if (isFromStudio(event)) connections.get(event.sender)?.receive(bytes);
  });
}
