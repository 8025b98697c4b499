import { createSocket } from "node:dgram";
import { once } from "node:events";
import { expect, onTestFinished, test } from "vitest";
import { forwardContact } from "../../../electron/station/logbook/forward.ts";

/** Reads "QSO logged" in the order in which CQRLOG does. */
function readQsoLogged(bytes) {
  let at = 12;
  const take = (count) => {
    at += count;
    return bytes.subarray(at - count, at);
  };
  const text = () => take(take(4).readUInt32BE()).toString();
  const long = () => Number(take(8).readBigInt64BE());
  const time = () => {
    const [julianDay, ms, zone] = [long(), take(4).readUInt32BE(), take(1)[0]];
    // Julian day 2451545 was 1 January 2000.
    return zone === 1 && new Date(Date.UTC(2000, 0, 1 + julianDay - 2_451_545) + ms).toISOString();
  };
  const readers = {
    program: text,
    off: time,
    call: text,
    grid: text,
    hz: long,
    mode: text,
    sent: text,
    received: text,
    power: text,
    comment: text,
    name: text,
    on: time,
    propagation: text,
  };
  return Object.fromEntries(Object.entries(readers).map(([name, read]) => [name, read()]));
}

test("a logger that reads only WSJT-X's QSO logged gets the contact", async () => {
  const logger = createSocket("udp4").bind(0, "127.0.0.1");
  onTestFinished(() => void logger.close());
  await once(logger, "listening");
  const datagrams = [];
  logger.on("message", (bytes) => datagrams.push(bytes));
  const contact = {
    CALL: "N0CALL",
    QSO_DATE: "20260228",
    TIME_ON: "2358",
    TIME_OFF: "000330",
    FREQ: "10489.625",
    MODE: "SSTV",
    RST_SENT: "595",
    RST_RCVD: "575",
    NAME: "Jörg",
    GRIDSQUARE: "JO62",
    OPERATOR: "N1CALL",
  };
  await forwardContact(contact, { forward: "wsjtx", forwardHost: "127.0.0.1", forwardPort: logger.address().port }, 0);
  await expect.poll(() => datagrams.map((bytes) => bytes.readUInt32BE(8)), { timeout: 5000 }).toEqual([12, 5]);
  expect(readQsoLogged(datagrams[1])).toEqual({
    program: "Afterglow",
    off: "2026-03-01T00:03:30.000Z",
    call: "N0CALL",
    grid: "JO62",
    hz: 10_489_625_000,
    mode: "SSTV",
    sent: "595",
    received: "575",
    power: "",
    comment: "",
    name: "Jörg",
    on: "2026-02-28T23:58:00.000Z",
    propagation: "",
  });
});
