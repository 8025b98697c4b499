import type { Template } from "../../core/compose/template.ts";
import { api } from "../station/api.ts";
import { uploadFile } from "../station/files.ts";
import { saveDownload } from "../station/saving.ts";
import { toastError, toastWithUndo } from "../ui/index.ts";
import { changeDraft } from "./outgoing.ts";
import { allSaved } from "./use-edited.ts";

async function importTemplate(file: File): Promise<void> {
  const { id, name } = await api.composing.importTemplate(await uploadFile(file));
  changeDraft({ templateId: id });
  toastWithUndo(`${name} is now among your templates.`, () => api.composing.deleteTemplate(id));
}

/** One bad file does not stop the others. */
export async function importTemplates(files: File[]): Promise<void> {
  for (const file of files) await importTemplate(file).catch(toastError);
}

export async function exportTemplate({ id }: Template): Promise<void> {
  await allSaved();
  await saveDownload(await api.composing.exportTemplate(id));
}
