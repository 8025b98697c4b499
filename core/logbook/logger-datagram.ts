import { DAY_MS } from "../clock.ts";
import { type Fields, startedAtMs } from "./fields.ts";

export type LoggerProtocol = "wsjtx" | "n1mm";

export const LOGGER_PORTS: Record<LoggerProtocol, number> = { wsjtx: 2237, n1mm: 2333 };

const WSJTX_MAGIC = 0xadbccbda;
const WSJTX_SCHEMA = 2;
const QSO_LOGGED = 5;
const LOGGED_ADIF = 12;
const JULIAN_DAY_OF_1970 = 2_440_588;
const UTC = 1;

const utf8 = (text: string) => [...new TextEncoder().encode(text)];

/** The forms of Qt's QDataStream. */
const int32 = (value: number) => [24, 16, 8, 0].map((shift) => (value >>> shift) & 0xff);
const int64 = (value: number) => [...int32(value / 2 ** 32), ...int32(value)];
const text = (value = "") => [...int32(utf8(value).length), ...utf8(value)];
const dateTime = (ms: number) => {
  const days = Math.floor(ms / DAY_MS);
  return [...int64(days + JULIAN_DAY_OF_1970), ...int32(ms - days * DAY_MS), UTC];
};

const wsjtxMessage = (type: number, ...parts: number[][]) =>
  Uint8Array.from([int32(WSJTX_MAGIC), int32(WSJTX_SCHEMA), int32(type), text("Afterglow"), ...parts].flat());

function qsoLogged(fields: Fields): Uint8Array {
  const beganMs = startedAtMs(fields);
  const offMs = startedAtMs({
    QSO_DATE: fields.QSO_DATE_OFF ?? fields.QSO_DATE,
    TIME_ON: fields.TIME_OFF ?? fields.TIME_ON,
  });
  const texts = (...names: string[]) => names.flatMap((name) => text(fields[name]));
  return wsjtxMessage(
    QSO_LOGGED,
    dateTime(offMs < beganMs ? offMs + DAY_MS : offMs),
    texts("CALL", "GRIDSQUARE"),
    int64(Math.round(Number(fields.FREQ ?? 0) * 1e6)),
    texts("MODE", "RST_SENT", "RST_RCVD", "TX_PWR", "COMMENT", "NAME"),
    dateTime(beganMs),
    // The operator is left empty: from any program but WSJT-X, CQRLOG takes this field for the propagation mode.
    text(),
    texts("STATION_CALLSIGN", "MY_GRIDSQUARE", "STX_STRING", "SRX_STRING", "PROP_MODE"),
  );
}

/**
 * The datagrams that hand one contact to another logger. N1MM takes the ADIF record alone, without a header.
 * WSJT-X sends each contact in two forms, and some loggers read only one.
 */
export function loggerDatagrams(
  protocol: LoggerProtocol,
  fields: Fields,
  header: string,
  record: string,
): Uint8Array[] {
  if (protocol === "n1mm") return [Uint8Array.from(utf8(record))];
  return [wsjtxMessage(LOGGED_ADIF, text(header + record)), qsoLogged(fields)];
}
