export type LoggerProtocol = "wsjtx" | "n1mm";

export const LOGGER_PORTS: Record<LoggerProtocol, number> = { wsjtx: 2237, n1mm: 2333 };

const WSJTX_MAGIC = 0xadbccbda;
const WSJTX_SCHEMA = 2;
const LOGGED_ADIF = 12;

const bigEndian = (value: number) => [24, 16, 8, 0].map((shift) => (value >>> shift) & 0xff);

/** The datagram that hands one contact to another logger. N1MM takes the record alone, without a header. */
export function loggerDatagram(protocol: LoggerProtocol, header: string, record: string): Uint8Array {
  const utf8 = new TextEncoder();
  if (protocol === "n1mm") return utf8.encode(record);
  const strings = ["Afterglow", header + record].map((text) => utf8.encode(text));
  return Uint8Array.from([
    ...[WSJTX_MAGIC, WSJTX_SCHEMA, LOGGED_ADIF].flatMap(bigEndian),
    ...strings.flatMap((bytes) => [...bigEndian(bytes.length), ...bytes]),
  ]);
}
