import { contextBridge, ipcRenderer } from "electron";
import type { DesktopBridge } from "../station/api/messages.ts";
import { CHANNELS } from "./channels.ts";

const bridge: DesktopBridge = {
  connect(receive) {
    ipcRenderer.on(CHANNELS.toStudio, (_, message) => receive(message));
    ipcRenderer.send(CHANNELS.connect);
  },
  send: (message) => ipcRenderer.send(CHANNELS.toStation, message),
};

contextBridge.exposeInMainWorld("afterglow", bridge);
