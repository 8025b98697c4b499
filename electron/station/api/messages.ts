/** What travels between a studio and the station, in the wire format, over Electron's IPC or a WebSocket. */
import type { Fault } from "../../../core/fault.ts";

export interface ToStation {
  id: number;
  feature: string;
  name: string;
  input?: unknown;
}

export type ToStudio =
  /** The first message: every state, by feature and name. */
  | { type: "welcome"; states: Record<string, Record<string, unknown>>; mayTransmit: boolean }
  | { type: "event" | "state"; feature: string; name: string; value: unknown }
  | { type: "answer"; id: number; value: unknown }
  | { type: "fault"; id: number; fault: Fault };

/** What the desktop's preload script gives the page as `window.afterglow`. */
export interface DesktopBridge {
  connect(receive: (bytes: Uint8Array) => void): void;
  send(bytes: Uint8Array<ArrayBuffer>): void;
}

export interface Notice {
  level: "info" | "warning" | "error";
  text: string;
}
