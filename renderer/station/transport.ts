import { fromWire, toWire } from "../../core/wire-format.ts";
import type { DesktopBridge, ToStation, ToStudio } from "../../electron/station/api/messages.ts";

const RECONNECT_MS = 1000;

const desktop = (window as { afterglow?: DesktopBridge }).afterglow;

/** Opens Electron's IPC or else a WebSocket that reconnects. Returns the function that sends. */
export function openTransport(receive: (message: ToStudio) => void, onLost: () => void): (message: ToStation) => void {
  if (desktop) {
    desktop.connect(receive);
    return desktop.send;
  }
  let socket: WebSocket;
  const open = () => {
    socket = new WebSocket(`${location.origin.replace(/^http/, "ws")}/api`);
    socket.binaryType = "arraybuffer";
    socket.onmessage = ({ data }) => receive(fromWire(new Uint8Array(data)) as ToStudio);
    socket.onclose = () => {
      onLost();
      setTimeout(open, RECONNECT_MS);
    };
  };
  open();
  return (message) => socket.send(toWire(message));
}
