import { createSocket } from "node:dgram";
import { isIPv6 } from "node:net";
import type { Fields } from "../../../core/logbook/fields.ts";
import { writeAdi } from "../../../core/logbook/formats/write-adif.ts";
import { LOGGER_PORTS, loggerDatagrams } from "../../../core/logbook/logger-datagram.ts";
import { version } from "../../../package.json";
import type { SettingsOf } from "../contract-list.ts";

/** Hands a contact to another logger, if the operator has asked for that. UDP never says whether it arrived. */
export async function forwardContact(fields: Fields, settings: SettingsOf<"logbook">, nowMs: number): Promise<void> {
  const { forward, forwardHost, forwardPort } = settings;
  if (forward === "off") return;
  const [header, record] = writeAdi([fields], { programVersion: version, createdAtMs: nowMs, definitions: new Map() });
  const socket = createSocket(isIPv6(forwardHost) ? "udp6" : "udp4");
  const send = (datagram: Uint8Array) =>
    new Promise<void>((resolve, reject) => {
      socket.on("error", reject);
      socket.send(datagram, forwardPort ?? LOGGER_PORTS[forward], forwardHost, (error) =>
        error ? reject(error) : resolve(),
      );
    });
  try {
    for (const datagram of loggerDatagrams(forward, fields, header, record)) await send(datagram);
  } finally {
    socket.close();
  }
}
