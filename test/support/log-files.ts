import { readLog } from "../../core/logbook/formats/read-log.ts";

export const entriesOf = (content, options) => [...readLog(Buffer.from(content), options).entries];

/** The fields of each record. Fails if any was rejected. */
export function fieldsOf(content, options) {
  return entriesOf(content, options).map((entry) => {
    if (!entry.ok) throw new Error(`Line ${entry.line}: ${entry.cause}`);
    return entry.fields;
  });
}

export const CONTACT = { CALL: "N0CALL", QSO_DATE: "20240131", TIME_ON: "142233", BAND: "20m", MODE: "SSTV" };

/** ADI written without the product's writer. Each record is `CONTACT` with some changes; undefined removes a field. */
export function adi(records, program = "Another logger") {
  const tags = (fields) =>
    Object.entries(fields).flatMap(([name, value]) => (value ? `<${name}:${value.length}>${value}` : []));
  const lines = records.map((changes) => `${tags({ ...CONTACT, ...changes }).join(" ")} <EOR>\n`);
  return `Made for a test ${tags({ PROGRAMID: program })} <EOH>\n${lines.join("")}`;
}

export const REAL_LOGS = {
  "aclog.adi": 438,
  "adif-3.1.6-test.adi": 6191,
  "eqsl.adi": 723,
  "lotw.adi": 438,
  "n1mm.adi": 25,
  "sample.adx": 2,
  "wsjtx.adi": 74,
};
