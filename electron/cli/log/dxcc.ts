import { existsSync } from "node:fs";
import { join } from "node:path";
import { tidyCall } from "../../../core/logbook/check-contact.ts";
import type { CountryFile } from "../../../core/logbook/dxcc/country-file.ts";
import { locateCall } from "../../../core/logbook/dxcc/locate-call.ts";
import { shippedCountryFile } from "../../../core/logbook/dxcc/shipped-country-file.ts";
import { LOG_DATABASE } from "../../store/log/schema.ts";
import { onPinnedRuntime } from "../pinned-runtime.ts";
import { dateFlag, type Flags, print } from "./flags.ts";

type DxccFlags = Flags & { date?: string };

function printPlaces(file: CountryFile, calls: string[], flags: DxccFlags): number {
  const date = flags.date && dateFlag("--date", flags.date);
  let found = false;
  for (const call of calls.map(tidyCall)) {
    const place = locateCall(file, call, date);
    if (!place) {
      print(flags, { call, entity: 0, name: "None" }, `${call.padEnd(14)}   0  no entity`);
      continue;
    }
    found = true;
    const { number, name, prefix, continent, cqZone, ituZone, latitude, longitude, area, deletedAfter } = place;
    const data = { call, entity: number, name, prefix, continent, cqZone, ituZone, latitude, longitude, area };
    const title = [name, area && `(${area})`, deletedAfter && "(deleted)"].filter(Boolean).join(" ");
    const zones = `${continent}, CQ ${cqZone}${ituZone ? `, ITU ${ituZone}` : ""}`;
    print(
      flags,
      { ...data, deleted: Boolean(deletedAfter) },
      `${call.padEnd(14)} ${String(number).padStart(3)}  ${title}, ${zones}`,
    );
  }
  return found ? 0 : 1;
}

/** A station's log may hold a newer country file. Without one, no database is needed. */
export async function dxcc(calls: string[], flags: DxccFlags): Promise<number> {
  if (!existsSync(join(flags.data, LOG_DATABASE))) return printPlaces(shippedCountryFile(), calls, flags);
  return onPinnedRuntime(async () => {
    const { readingLog } = await import("./station-folder.ts");
    const { countryFileOf } = await import("../../store/log/country-file.ts");
    return printPlaces(await readingLog(flags, countryFileOf), calls, flags);
  });
}
