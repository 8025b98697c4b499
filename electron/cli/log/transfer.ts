import { statSync } from "node:fs";
import { extname, join } from "node:path";
import { InputError } from "../../../core/input-error.ts";
import { QSL } from "../../../core/logbook/confirmations.ts";
import type { ImportReport } from "../../../core/logbook/contact.ts";
import { readableDate } from "../../../core/logbook/fields.ts";
import type { LogFormat, ReadOptions } from "../../../core/logbook/formats/read-log.ts";
import { counted } from "../../../core/logbook/wording.ts";
import { backupIsDue } from "../../store/backups.ts";
import { JOBS } from "../../store/jobs.ts";
import { countContacts } from "../../store/log/find-contacts.ts";
import { pastImports } from "../../store/log/import-log.ts";
import { LOG_DATABASE } from "../../store/log/schema.ts";
import { readSettingsFile } from "../../store/settings-file.ts";
import { type FilterFlags, type Flags, filterOf, print, printable } from "./flags.ts";
import { jobContext, logContext, readingLog } from "./station-folder.ts";

const FORMATS: Record<string, LogFormat> = { ".adx": "adx", ".xml": "adx", ".csv": "csv" };

function describeImport(file: string, report: ImportReport, preview: boolean): string {
  const { records, imported, duplicates, rejected, updated, confirmed } = report;
  const merged = updated > 0 ? ` (${updated} brought new details, ${confirmed} of them a confirmation)` : "";
  return [
    ...report.rejections.map(({ line, call, cause }) => `${file}:${line}: rejected${call && ` ${call}`}. ${cause}`),
    ...report.repairs.map(({ line, call, cause }) => `${file}:${line}: kept ${call}. ${cause}`),
    ...(report.encodingGuessed
      ? [`Read as ${report.encoding}. If names look wrong, undo it and give --encoding.`]
      : []),
    `${file}: ${counted(records, "record")}: ${imported} imported, ${counted(duplicates, "duplicate")}${merged}, ${rejected} rejected.`,
    ...(preview ? ["This was a preview; nothing was changed."] : []),
  ].join("\n");
}

export async function importFiles(
  files: string[],
  flags: Flags & ReadOptions & { preview?: boolean },
): Promise<number> {
  const { encoding, dateOrder, preview = false } = flags;
  const context = logContext(flags);
  const path = join(context.folder, LOG_DATABASE);
  if (!preview && backupIsDue(path, context.nowMs) && (await readingLog(flags, (db) => countContacts(db, {})))) {
    JOBS.backUp(context, { path, reason: "daily" });
  }
  let status = 0;
  for (const file of files) {
    const report = JOBS.importLog(context, { path: file, name: file, encoding, dateOrder, preview });
    const { samples: _, ...shown } = report;
    print(flags, shown, describeImport(file, report, preview));
    if (report.records === 0) status ||= 1;
    else if (report.rejected === report.records) {
      const [{ line, cause }] = report.rejections;
      console.error(printable(`No record of ${file} could be taken. Line ${line}: ${cause}`));
      status = 2;
    }
  }
  return status;
}

export async function undo(given: string | undefined, flags: Flags): Promise<number> {
  const imports = (await readingLog(flags, pastImports)).filter(({ undone }) => !undone);
  const chosen = imports.find(({ id }) => given === undefined || String(id) === given);
  if (!chosen) {
    console.error(given ? `There is no import ${given} left to undo.` : "There is no import to undo.");
    return 1;
  }
  const { binned, reverted } = JOBS.undoImport(jobContext(flags), chosen.id);
  const text = `${chosen.file}: ${counted(binned, "contact")} moved to the bin, ${reverted} put back as they were.`;
  print(flags, { importId: chosen.id, binned, reverted }, text);
  return 0;
}

interface ExportFlags extends FilterFlags {
  out: string;
  format?: LogFormat;
  lotw?: boolean;
  markSent?: boolean;
}

export async function exportFile(flags: ExportFlags): Promise<number> {
  if (flags.markSent && !flags.lotw) throw new InputError("--mark-sent goes with --lotw.");
  if (/\.sqlite(-wal)?$/.test(flags.out))
    throw new InputError("--out names a database. Name an .adi, .adx or .csv file.");
  const filter = filterOf(flags);
  // "export" typed for "import", or the wrong --data, must not empty a file that holds someone's log.
  if (
    statSync(flags.out, { throwIfNoEntry: false })?.size &&
    !(await readingLog(flags, (db) => countContacts(db, {})))
  ) {
    console.error(`The log in ${flags.data} is empty, so ${flags.out} was left as it is. Check --data.`);
    return 1;
  }
  const context = logContext(flags);
  const stationCall = String(readSettingsFile(context.folder).sections.operator?.callsign ?? "");
  const format = flags.format ?? FORMATS[extname(flags.out).toLowerCase()] ?? "adi";
  const lotw = flags.lotw ? { stationCall } : undefined;
  const { exported, ids, incomplete } = JOBS.exportLog(context, { path: flags.out, format, filter, lotw });
  if (flags.markSent) JOBS.markQsl(context, { ids, bit: QSL.lotwSent, on: true });
  const leftOut = incomplete.map(
    ({ call, date, missing }) => `Left out ${call} of ${readableDate(date)}: it has no ${missing.join(" or ")}.`,
  );
  print(
    flags,
    { file: flags.out, format, exported, incomplete },
    [...leftOut, `${flags.out}: ${counted(exported, "contact")}.`].join("\n"),
  );
  return exported > 0 ? 0 : 1;
}
