import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { expecting } from "../../../core/fault.ts";
import { type Counts, computeAwards, countStandings, DXCC_TARGET } from "../../../core/logbook/awards.ts";
import { claimCsv } from "../../../core/logbook/claim.ts";
import { type Fields, readableDate, readableTime } from "../../../core/logbook/fields.ts";
import { heardCalls, withHeard } from "../../store/archive/heard.ts";
import { inBlocks, writePieces } from "../../store/durable-file.ts";
import { claimContacts, logTallies } from "../../store/log/award-tallies.ts";
import { countryFileOf } from "../../store/log/country-file.ts";
import { eachContact } from "../../store/log/find-contacts.ts";
import { MIGRATIONS, STATION_DATABASE } from "../../store/migration-list.ts";
import { type FilterFlags, type Flags, filterOf, print, printable } from "./flags.ts";
import { reading, readingLog } from "./station-folder.ts";

function contactLine({
  QSO_DATE,
  TIME_ON,
  CALL,
  BAND = "",
  MODE = "",
  RST_SENT = "",
  RST_RCVD = "",
  NAME = "",
  QTH = "",
}: Fields): string {
  const columns = [
    readableTime(TIME_ON?.slice(0, 4)).padEnd(5),
    CALL.padEnd(12),
    BAND.toLowerCase().padEnd(6),
    MODE.padEnd(6),
  ];
  const line = [readableDate(QSO_DATE), ...columns, RST_SENT.padEnd(3), RST_RCVD.padEnd(3), NAME, QTH].join("  ");
  return printable(line).replaceAll("\n", " ").trimEnd();
}

export function list(flags: FilterFlags): Promise<number> {
  return readingLog(flags, async (db) => {
    let found = false;
    function* lines() {
      for (const [, fields] of eachContact(db, filterOf(flags))) {
        found = true;
        yield `${flags.json ? JSON.stringify(fields) : contactLine(fields)}\n`;
      }
    }
    await pipeline(Readable.from(inBlocks(lines())), process.stdout, { end: false }).catch(expecting("EPIPE"));
    if (!found) console.error("No contacts found.");
    return found ? 0 : 1;
  });
}

const countsLine = (label: string, { heard, worked, confirmed }: Counts) =>
  label.padEnd(18) + [heard, worked, confirmed].map((count) => String(count).padStart(10)).join("");

export function awards(flags: Flags & { allModes?: boolean; eqsl?: boolean; claim?: string }): Promise<number> {
  const rules = { allModes: Boolean(flags.allModes), countEqsl: Boolean(flags.eqsl) };
  return readingLog(flags, async (db) => {
    const file = countryFileOf(db);
    const heard = await reading(flags, STATION_DATABASE, MIGRATIONS, (pictures) => heardCalls(pictures, file));
    const all = computeAwards(file, withHeard(logTallies(db, rules), heard));
    if (flags.claim) writePieces(flags.claim, [claimCsv(claimContacts(db, rules, {}))]);
    const { current, deleted, bands, fiveBand, satellite, satellites } = all;
    const [continents, cqZones, squares] = [all.continents, all.cqZones, all.squares].map((standings) =>
      countStandings(Object.values(standings)),
    );
    const table = [
      `${(rules.allModes ? "All modes" : "SSTV only").padEnd(18)}     heard    worked confirmed`,
      countsLine("DXCC entities", current),
      ...bands.map((row) => countsLine(`  ${row.band}`, row)),
      countsLine("  by satellite", satellite),
      ...satellites.map((row) => countsLine(`    ${row.name}`, row)),
      countsLine("Deleted entities", deleted),
      countsLine("Continents", continents),
      countsLine("CQ zones", cqZones),
      countsLine("Locator squares", squares),
      `\nDXCC: ${current.confirmed} of ${DXCC_TARGET} confirmed. Five-band: ${fiveBand} of ${5 * DXCC_TARGET}.`,
      ...(rules.allModes ? [] : ["Add --all-modes to count the other contacts too."]),
    ];
    const summary = { deleted, bands, fiveBand, satellite, satellites, continents, cqZones, squares };
    print(flags, { modes: rules.allModes ? "all" : "SSTV", ...current, ...summary }, table.join("\n"));
    return 0;
  });
}
