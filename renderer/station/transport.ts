import type { DesktopBridge } from "../../electron/station/api/messages.ts";

const RECONNECT_MS = 1000;

/** Undefined in a browser. */
export const desktop = (window as { afterglow?: DesktopBridge }).afterglow;

/** Opens Electron's IPC or else a WebSocket that reconnects. Returns the function that sends. */
export function openTransport(receive: (bytes: Uint8Array) => void, onLost: () => void): DesktopBridge["send"] {
  if (desktop) {
    desktop.connect(receive);
    return desktop.send;
  }
  let socket: WebSocket;
  const open = () => {
    socket = new WebSocket(`${location.origin.replace(/^http/, "ws")}/api`);
    socket.binaryType = "arraybuffer";
    socket.onmessage = ({ data }) => receive(new Uint8Array(data));
    socket.onclose = () => {
      onLost();
      setTimeout(open, RECONNECT_MS);
    };
  };
  open();
  return (bytes) => socket.send(bytes);
}
