import { QSL } from "../../core/logbook/confirmations.ts";
import type { ContactQuery } from "../../core/logbook/contact-query.ts";
import type { LogFormat } from "../../core/logbook/formats/read-log.ts";
import { api } from "../station/api.ts";
import { chooseFiles } from "../station/files.ts";
import { saveDownload } from "../station/saving.ts";
import { counted } from "../ui/format.ts";
import { toast, toastWithUndo } from "../ui/index.ts";
import { importLogFiles } from "./log-view.ts";

export const QSL_SERVICES = [
  { name: "Card", received: QSL.card, sent: QSL.cardSent },
  { name: "LoTW", received: QSL.lotw, sent: QSL.lotwSent },
  { name: "eQSL", received: QSL.eqsl, sent: QSL.eqslSent },
] as const;

export async function binContacts(ids: number[], binned: boolean): Promise<void> {
  await api.logbook.setBinned({ ids, binned });
  const text = `${counted(ids.length, "contact")} ${binned ? "moved to the bin" : "put back in the log"}.`;
  toastWithUndo(text, () => api.logbook.setBinned({ ids, binned: !binned }));
}

export const chooseLogs = async () => importLogFiles(await chooseFiles({ multiple: true }));

export async function undoImport(importId: number): Promise<void> {
  const undone = await api.logbook.undoImport(importId);
  if (!undone) return;
  const reverted = undone.reverted ? `, and ${undone.reverted.toLocaleString("en")} put back as they were` : "";
  toast(`${counted(undone.binned, "contact")} moved to the bin${reverted}.`);
}

export async function exportContacts(query: ContactQuery, format: LogFormat): Promise<void> {
  const made = await api.logbook.exportFile({ query, format, lotw: false });
  const name = await saveDownload(made?.download);
  if (made && name) toast(`${counted(made.exported, "contact")} exported to ${name}.`);
}
