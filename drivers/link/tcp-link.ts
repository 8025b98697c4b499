import { once } from "node:events";
import { createConnection } from "node:net";
import { DeviceError } from "./device-error.ts";
import { type Connection, Link } from "./link.ts";

export interface TcpAddress {
  host: string;
  port: number;
}

const CONNECT_TIMEOUT_MS = 1000;

export async function connectTcp(name: string, { host, port }: TcpAddress): Promise<Connection> {
  const socket = createConnection({ host, port, noDelay: true });
  // A socket that fails also closes, and whoever reads it finds the reason in `errored`.
  socket.on("error", (error) => socket.destroy(error));
  try {
    await once(socket, "connect", { signal: AbortSignal.timeout(CONNECT_TIMEOUT_MS) });
  } catch (cause) {
    socket.destroy();
    throw new DeviceError("unreachable", `Cannot reach ${name}. Start it, or check the address and port.`, { cause });
  }
  return { stream: socket, release: async () => void socket.destroy() };
}

/** A link to a daemon such as rigctld or rotctld. */
export function tcpLink(program: string, address: TcpAddress, timeoutMs?: number, connect = connectTcp): Link {
  const name = `${program} at ${address.host}:${address.port}`;
  return new Link({
    name,
    timeoutMs,
    connect: () => connect(name, address),
    silenceAdvice: "Check that its hardware is switched on and connected.",
    renewAfterSilence: true,
  });
}
