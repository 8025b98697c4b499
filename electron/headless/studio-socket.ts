import type { WebSocket } from "ws";
import { fromWire, toWire } from "../../core/wire-format.ts";
import type { ToStudio } from "../station/api/messages.ts";
import type { Switchboard } from "../station/api/switchboard.ts";

export const MAX_MESSAGE_BYTES = 32 * 2 ** 20;
/** Room to name every contact of the largest log. */
const MAX_MESSAGE_MEMBERS = 2_000_000;
/** A studio this far behind is dropped; it reconnects and starts afresh. */
const MAX_BACKLOG_BYTES = 128 * 2 ** 20;
const PING_MS = 500;
/** A remote operator who falls off the network is noticed in under 2 s. Loopback cannot fail silently. */
const MISSED_PINGS = { remoteOperator: 3, other: 60 };
const MALFORMED = 1007;

/** Joins one WebSocket to the switchboard. */
export function connectSocket(
  socket: WebSocket,
  switchboard: Switchboard,
  peer: { remote: boolean; mayTransmit: boolean },
): void {
  let missedPings = 0;
  const allowed = peer.remote && peer.mayTransmit ? MISSED_PINGS.remoteOperator : MISSED_PINGS.other;
  const pinger = setInterval(() => (++missedPings > allowed ? socket.terminate() : socket.ping()), PING_MS);
  const send = (message: ToStudio) =>
    socket.bufferedAmount > MAX_BACKLOG_BYTES ? socket.terminate() : socket.send(toWire(message));
  const connection = switchboard.connect(send, peer);

  function isAccepted(data: Buffer): boolean {
    try {
      return connection.receive(fromWire(data, MAX_MESSAGE_MEMBERS));
    } catch {
      return false;
    }
  }

  socket.on("pong", () => {
    missedPings = 0;
  });
  socket.on("message", (data: Buffer) => {
    missedPings = 0;
    if (isAccepted(data)) return;
    connection.close();
    socket.close(MALFORMED, "That is not a call.");
  });
  // ws has already begun to close the socket, with a code that says why.
  socket.on("error", () => connection.close());
  socket.on("close", () => {
    clearInterval(pinger);
    connection.close();
  });
}
