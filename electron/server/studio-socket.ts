import type { WebSocket } from "ws";
import type { Station } from "../station/station.ts";

/** A studio this far behind is dropped; it reconnects and starts afresh. */
const MAX_BACKLOG_BYTES = 128 * 2 ** 20;
const PING_MS = 500;
/** A remote operator who falls off the network is noticed in under 2 s. Loopback cannot fail silently. */
const MISSED_PINGS = { remoteOperator: 3, other: 60 };
const MALFORMED = 1007;

/** Joins one WebSocket to the switchboard. */
export function connectSocket(
  socket: WebSocket,
  { switchboard, journal }: Station,
  peer: { remote: boolean; mayTransmit: boolean },
): void {
  let missedPings = 0;
  const allowed = peer.remote && peer.mayTransmit ? MISSED_PINGS.remoteOperator : MISSED_PINGS.other;
  const pinger = setInterval(() => (++missedPings > allowed ? socket.terminate() : socket.ping()), PING_MS);
  const send = (bytes: Uint8Array) =>
    socket.bufferedAmount > MAX_BACKLOG_BYTES ? socket.terminate() : socket.send(bytes);
  const connection = switchboard.connect(send, peer);

  socket.on("pong", () => {
    missedPings = 0;
  });
  socket.on("message", (data: Buffer) => {
    missedPings = 0;
    if (connection.receive(data)) return;
    connection.close();
    socket.close(MALFORMED, "That is not a call.");
  });
  // ws has already begun to close the socket, with a code that says why.
  socket.on("error", (error) => {
    journal.error("A studio's connection failed", error.message);
    connection.close();
  });
  socket.on("close", () => {
    clearInterval(pinger);
    connection.close();
  });
}
