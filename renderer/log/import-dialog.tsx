import { useRef, useState } from "react";
import type { ImportReport, RecordNote } from "../../core/logbook/contact.ts";
import { readableDate } from "../../core/logbook/fields.ts";
import type { ReadOptions } from "../../core/logbook/formats/read-log.ts";
import { BYTE_ORDER_MARK, csvRow } from "../../core/logbook/formats/write-csv.ts";
import { api, liveValue, useLive } from "../station/api.ts";
import { uploadFile } from "../station/files.ts";
import { saveFile } from "../station/saving.ts";
import { useQuery } from "../station/use-query.ts";
import { CancelOr } from "../ui/dialog.tsx";
import { counted } from "../ui/format.ts";
import { Button, Callout, Dialog, Field, Progress, Select, toast, toastWithUndo } from "../ui/index.ts";
import { undoImport } from "./contact-actions.ts";
import styles from "./log.module.css";

const NOTES_SHOWN = 200;

const ENCODINGS = [
  ["", "Automatic"],
  ["utf-8", "UTF-8"],
  ["windows-1252", "Western (Windows-1252)"],
  ["windows-1250", "Central European (Windows-1250)"],
  ["windows-1251", "Cyrillic (Windows-1251)"],
  ["windows-1253", "Greek (Windows-1253)"],
  ["shift_jis", "Japanese (Shift JIS)"],
].map(([value, label]) => ({ value, label }));

const DATE_ORDERS = [
  { value: null, label: "Automatic" },
  { value: "dmy", label: "Day first" },
  { value: "mdy", label: "Month first" },
] as const;

function Notes({ title, notes, file, open }: { title: string; notes: RecordNote[]; file: File; open?: boolean }) {
  if (notes.length === 0) return null;
  function save(): void {
    const rows = [["Line", "Call", "Cause"], ...notes.map(({ line, call, cause }) => [String(line), call, cause])];
    saveFile(new Blob([BYTE_ORDER_MARK, ...rows.map(csvRow)]), `${file.name}-report.csv`);
  }
  return (
    <details className={styles.others} open={open}>
      <summary>{title}</summary>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it */}
      <ul className={styles.recordNotes} tabIndex={0}>
        {notes.slice(0, NOTES_SHOWN).map(({ line, call, cause }, index) => (
          <li key={index}>
            <span className="dim">Line {line}</span> <span className="mono">{call}</span> {cause}
          </li>
        ))}
      </ul>
      <Button small onClick={save}>
        Save the whole list
      </Button>
    </details>
  );
}

function Preview({ report, file }: { report: ImportReport; file: File }) {
  const { records, imported, duplicates, updated, confirmed, rejected, format, program, encoding } = report;
  const figures = { new: imported, "already in the log": duplicates, "newly confirmed": confirmed, rejected };
  return (
    <>
      <p className="dim">
        {counted(records, "record")} in {format.toUpperCase()}
        {program && ` from ${program}`}, read as {encoding.toUpperCase()}.
        {updated > 0 && ` ${counted(updated, "contact")} in the log will gain a confirmation or a missing field.`}
      </p>
      <dl className={styles.figures}>
        {Object.entries(figures).map(([label, count]) => (
          <div key={label} data-warn={(label === "rejected" && count > 0) || undefined}>
            <dt>{label}</dt>
            <dd>{count.toLocaleString("en")}</dd>
          </div>
        ))}
      </dl>
      {report.samples.length > 0 && (
        <table className={`table ${styles.samples}`} aria-label="Some of the new contacts">
          <tbody>
            {report.samples.map((fields) => (
              <tr key={JSON.stringify(fields)}>
                <td>{readableDate(fields.QSO_DATE)}</td>
                <td className="mono">{fields.CALL}</td>
                <td>{`${fields.BAND?.toLowerCase() ?? ""} ${fields.MODE ?? ""}`}</td>
                <td>{[fields.NAME, fields.QTH, fields.COMMENT].filter(Boolean).join(", ")}</td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
      {report.encodingGuessed && (
        <Callout>The file does not name its encoding. If the names above look wrong, choose another.</Callout>
      )}
      <Notes title={`Rejected (${rejected})`} notes={report.rejections} file={file} open />
      <Notes title={`Kept after a repair (${report.repairs.length})`} notes={report.repairs} file={file} />
    </>
  );
}

export function ImportDialog({ file, onClose }: { file: File; onClose(): void }) {
  const [options, setOptions] = useState<ReadOptions>({});
  const upload = useRef<Promise<string>>(undefined);
  const [importing, setImporting] = useState(false);
  const isOurs = ({ title }: { title: string }) => title.endsWith(` ${file.name}`);
  const task = useLive("shell", "tasks").find(isOurs);
  async function run(preview: boolean) {
    upload.current ??= uploadFile(file);
    return api.logbook.importFile({ uploadId: await upload.current, preview, ...options });
  }
  const { data, error } = useQuery(async () => ({ options, report: await run(true) }), [options]);
  const report = data?.options === options ? data.report : undefined;

  function cancel(): void {
    for (const { id } of liveValue("shell", "tasks").filter(isOurs)) void api.shell.cancelTask(id);
    onClose();
  }

  async function confirm(): Promise<void> {
    setImporting(true);
    const done = await run(false).finally(() => setImporting(false));
    if (!done) return toast("The import was cancelled, and nothing was changed.");
    onClose();
    const { importId, imported, updated } = done;
    const text =
      imported > 0
        ? `${counted(imported, "contact")} imported${updated ? `, ${updated.toLocaleString("en")} updated` : ""}.`
        : `${counted(updated, "contact")} updated.`;
    if (importId) toastWithUndo(text, () => undoImport(importId));
  }

  const changes = report ? report.imported + report.updated : 0;
  const footer = (
    <CancelOr onCancel={cancel} disabled={changes === 0 || importing} onClick={confirm}>
      {report && changes === 0 ? "Nothing to import" : "Import"}
    </CancelOr>
  );
  return (
    <Dialog title={`Import ${file.name}`} onClose={cancel} footer={footer}>
      <div className="column">
        {(task || importing || !(data || error)) && (
          <Progress label={task?.title ?? "Reading"} value={task?.progress ?? null} />
        )}
        {error && <Callout tone="danger">{error.replace(/ \(--.*\)/, " below")}</Callout>}
        {report && <Preview report={report} file={file} />}
        <div className="row">
          <Field label="Encoding" className="grow">
            <Select
              disabled={importing}
              value={options.encoding ?? ""}
              options={ENCODINGS}
              onChange={(encoding) => setOptions({ ...options, encoding: encoding || undefined })}
            />
          </Field>
          {(report?.format === "csv" || error?.includes("date order")) && (
            <Field label="Dates such as 01/02/2024" className="grow">
              <Select
                disabled={importing}
                value={options.dateOrder ?? null}
                options={DATE_ORDERS}
                onChange={(order) => setOptions({ ...options, dateOrder: order ?? undefined })}
              />
            </Field>
          )}
        </div>
      </div>
    </Dialog>
  );
}
