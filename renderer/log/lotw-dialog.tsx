import { Download } from "lucide-react";
import { useState } from "react";
import { QSL } from "../../core/logbook/confirmations.ts";
import { type Fields, readableDate } from "../../core/logbook/fields.ts";
import { api } from "../station/api.ts";
import { saveDownload } from "../station/saving.ts";
import { useQuery } from "../station/use-query.ts";
import { counted } from "../ui/format.ts";
import { Button, Callout, Dialog, Progress, toast } from "../ui/index.ts";
import styles from "./log.module.css";

const LACKS: Fields = { TIME_ON: "time", BAND: "band", MODE: "mode", SAT_NAME: "satellite" };

export function LotwDialog({ onClose }: { onClose(): void }) {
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
        onClick={async () => {
          if (await saveDownload(made.download)) setSaved(true);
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
