import { History } from "lucide-react";
import { api, useLive } from "../station/api.ts";
import { useQuery } from "../station/use-query.ts";
import { counted, utcDate } from "../ui/format.ts";
import { Button, Dialog, EmptyState } from "../ui/index.ts";
import { undoImport } from "./contact-actions.ts";
import styles from "./log.module.css";
import { showContacts } from "./log-view.ts";

export function PastImportsDialog({ onClose }: { onClose(): void }) {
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
