import { overhear } from "../contact/contact-draft.ts";
import { openViewer } from "../pictures/open-viewer.ts";
import { api } from "../station/api.ts";
import { chooseFiles, uploadFile } from "../station/files.ts";
import { counted } from "../ui/format.ts";
import { type DropHandler, toast, toastError } from "../ui/index.ts";

const MOST_NAMED = 3;

/** The ids of each file's pictures, without the files that failed or were cancelled. */
async function picturesIn(files: File[]): Promise<Map<File, string[]>> {
  const found = new Map<File, string[]>();
  const queue = files.values();
  async function decode(file: File): Promise<void> {
    const ids = await api.receiving.decodeRecording(await uploadFile(file));
    if (ids) found.set(file, ids);
  }
  const lane = async () => {
    for (const file of queue) await decode(file).catch(toastError);
  };
  // A few at a time: enough to use every core, without copying a whole folder first.
  await Promise.all([lane(), lane(), lane()]);
  return found;
}

const nameOf = (files: File[]): string => (files.length === 1 ? files[0].name : counted(files.length, "recording"));

async function decodeRecordings(files: File[]): Promise<void> {
  const found = await picturesIn(files);
  const { full = [], empty } = Object.groupBy(found.keys(), (file) => (found.get(file)?.length ? "full" : "empty"));
  if (empty) {
    const names = empty.length > MOST_NAMED ? nameOf(empty) : empty.map(({ name }) => name).join(", ");
    toast(`No picture was found in ${names}. If you know the mode, choose that in the Studio and try again.`, {
      level: "warning",
    });
  }
  const ids = [...found.values()].flat();
  if (ids.length === 0) return;
  const action = { label: "View", run: () => openViewer(ids[0], ids) };
  toast(`${counted(ids.length, "picture")} from ${nameOf(full)}.`, { action });
  // The last picture is the one left on the screen.
  const shown = await api.shell.picture(ids[ids.length - 1]);
  if (shown?.kind === "sstv") overhear(shown);
}

export const openRecordings = async (): Promise<void> => decodeRecordings(await chooseFiles({ multiple: true }));

export const STUDIO_DROPS: DropHandler[] = [
  { hint: "Recordings are decoded", accepts: () => true, open: decodeRecordings },
];
