import { contextBridge, ipcRenderer } from "electron";
import type { DesktopBridge } from "../station/api/messages.ts";
import { CHANNELS } from "./channels.ts";

const bridge: DesktopBridge = {
  connect(receive) {
    ipcRenderer.on(CHANNELS.toStudio, (_, bytes) => receive(bytes));
    ipcRenderer.send(CHANNELS.connect);
  },
  send: (bytes) => ipcRenderer.send(CHANNELS.toStation, bytes),
};

contextBridge.exposeInMainWorld("afterglow", bridge);
