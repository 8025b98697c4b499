import { Download, History } from "lucide-react";
import { type FormEvent, useState } from "react";
import { messageOf } from "../../core/fault.ts";
import { typedBand } from "../../core/logbook/bands.ts";
import { QSL } from "../../core/logbook/confirmations.ts";
import { type Fields, readableDate, readableTime } from "../../core/logbook/fields.ts";
import { api, useLive } from "../station/api.ts";
import { saveDownload } from "../station/files.ts";
import { useQuery } from "../station/use-query.ts";
import { counted, utcDate } from "../ui/format.ts";
import { Button, Callout, Dialog, EmptyState, Progress, toast, toastWithUndo } from "../ui/index.ts";
import { undoImport } from "./contact-actions.ts";
import { ContactForm } from "./contact-form.tsx";
import styles from "./log.module.css";
import { showContacts } from "./log-view.ts";

interface Closable {
  onClose(): void;
}

/** For a contact made away from the Studio, or copied from a paper log. */
export function AddContactDialog({ onClose }: Closable) {
  const { data: now } = useQuery(() => api.logbook.circumstances());
  const [typed, setTyped] = useState<Fields>({});
  const [problem, setProblem] = useState<string>();
  const { QSO_DATE, TIME_ON, ...station } = now ?? {};
  const fields = {
    ...station,
    QSO_DATE: readableDate(QSO_DATE),
    TIME_ON: readableTime(TIME_ON?.slice(0, 4)),
    ...typed,
  };

  function change(changes: Fields): void {
    const band: Fields = "FREQ" in changes ? { BAND: typedBand(changes.FREQ) } : {};
    // Choosing another band takes away a frequency that is not on it.
    const offBand = changes.BAND && typedBand(typed.FREQ ?? station.FREQ ?? "") !== changes.BAND;
    setTyped({ ...typed, ...changes, ...band, ...(offBand && { FREQ: "" }) });
  }

  async function add(event: FormEvent): Promise<void> {
    event.preventDefault();
    try {
      const added = await api.logbook.add({ fields, pictureIds: [] });
      toastWithUndo(`${added.fields.CALL} is in the log.`, () =>
        api.logbook.setBinned({ ids: [added.id], binned: true }),
      );
      onClose();
    } catch (error) {
      setProblem(messageOf(error));
    }
  }

  const footer = (
    <Button type="submit" form="new-contact" variant="primary">
      Add to the log
    </Button>
  );
  return (
    <Dialog title="Add a contact" size="small" onClose={onClose} footer={footer}>
      <form id="new-contact" className="column" onSubmit={add}>
        <ContactForm fields={fields} when="change" onChange={change} />
        {problem && <Callout tone="danger">{problem}</Callout>}
      </form>
    </Dialog>
  );
}

export function PastImportsDialog({ onClose }: Closable) {
  const { revision } = useLive("logbook", "status");
  const { data: imports } = useQuery(() => api.logbook.imports(), [revision]);
  function show(importId: number, file: string): void {
    showContacts({ importId }, `From ${file}`);
    onClose();
  }
  return (
    <Dialog title="Past imports" onClose={onClose}>
      {imports?.length === 0 && <EmptyState icon={History} title="Nothing has been imported" />}
      <ul className={styles.imports}>
        {imports?.map(({ id, file, timeMs, imported, updated, undone }) => (
          <li key={id} className="row">
            <span className="grow">
              <div className="truncate">{file.split(/[\\/]/).at(-1)}</div>
              <span className="dim">
                {utcDate(timeMs)}: {counted(imported, "new contact")}, {updated.toLocaleString("en")} updated
                {undone && ". Undone."}
              </span>
            </span>
            {!undone && imported > 0 && <Button onClick={() => show(id, file)}>Show</Button>}
            {!undone && <Button onClick={() => undoImport(id)}>Undo</Button>}
          </li>
        ))}
      </ul>
    </Dialog>
  );
}

const LACKS: Fields = { TIME_ON: "time", BAND: "band", MODE: "mode", SAT_NAME: "satellite" };

export function LotwDialog({ onClose }: Closable) {
  const { data: made, error } = useQuery(() => api.logbook.exportFile({ query: {}, format: "adi", lotw: true }));
  const [saved, setSaved] = useState(false);
  async function markSent(ids: number[]): Promise<void> {
    await api.logbook.markQsl({ ids, bit: QSL.lotwSent, on: true });
    toast(`${counted(ids.length, "contact")} marked as sent to LoTW.`);
    onClose();
  }
  const footer = made && made.exported > 0 && (
    <>
      <Button
        variant={saved ? "plain" : "primary"}
        icon={Download}
        onClick={() => {
          saveDownload(made.download);
          setSaved(true);
        }}
      >
        Save the file
      </Button>
      <Button variant={saved ? "primary" : "plain"} disabled={!saved} onClick={() => markSent(made.ids)}>
        Mark them as sent
      </Button>
    </>
  );
  return (
    <Dialog title="Export for LoTW" onClose={onClose} footer={footer}>
      <div className="column">
        {error ? <Callout tone="danger">{error}</Callout> : !made && <Progress label="Exporting" value={null} />}
        {made?.exported === 0 && <p>No contact is ready to be sent to LoTW.</p>}
        {made && made.exported > 0 && (
          <p>
            LoTW has not had {counted(made.exported, "contact")}. Save the file, sign and upload it with TQSL, then mark
            them as sent.
          </p>
        )}
        {made && made.incomplete.length > 0 && (
          <Callout tone="warn">
            Left out until you complete them: {counted(made.incomplete.length, "contact")}.
            <ul className={styles.recordNotes}>
              {made.incomplete.slice(0, 5).map(({ id, call, date, missing }) => (
                <li key={id}>
                  {call}, {readableDate(date)}: no {missing.map((name) => LACKS[name] ?? name).join(" or ")}
                </li>
              ))}
            </ul>
          </Callout>
        )}
      </div>
    </Dialog>
  );
}
