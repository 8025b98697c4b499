import type { PictureFilter } from "../../electron/store/archive/picture-filter.ts";
import { api } from "../station/api.ts";
import { saveDownload } from "../station/saving.ts";
import { counted } from "../ui/format.ts";
import { toast, toastWithUndo } from "../ui/index.ts";

export async function setBinned(ids: string[], binned: boolean): Promise<void> {
  await api.archive.change({ ids, changes: { binned } });
  const text = `${counted(ids.length, "picture")} ${binned ? "moved to the bin" : "put back in the archive"}.`;
  toastWithUndo(text, () => api.archive.change({ ids, changes: { binned: !binned } }));
}

export const addTags = (ids: string[], typed: string): Promise<void> =>
  api.archive.change({ ids, changes: { addTags: typed.split(",").filter((tag) => tag.trim()) } });

function toastUnreadable([first, ...others]: string[]): void {
  const more = others.length > 0 ? ` ${counted(others.length, "other file")} cannot be read either.` : "";
  if (first) toast(first + more, { level: "error" });
}

export async function exportPictures(which: string[] | PictureFilter): Promise<void> {
  const made = await api.archive.exportPictures(which);
  if (!made || !(await saveDownload(made.download))) return;
  toastUnreadable(made.unreadable);
  if (made.missing)
    toast(`${counted(made.missing, "picture")} could not be found on the disk. Rebuild the index.`, {
      level: "warning",
    });
}

export async function rebuildIndex(): Promise<void> {
  const report = await api.archive.rebuild();
  if (!report) return;
  const dropped = report.dropped ? ` ${counted(report.dropped, "picture")} had gone from the disk.` : "";
  const foreign = report.foreign.length
    ? ` ${counted(report.foreign.length, "file")} had no details; import them as a folder.`
    : "";
  toast(`The index holds ${counted(report.indexed, "picture")}.${dropped}${foreign}`);
  toastUnreadable(report.unreadable);
}
