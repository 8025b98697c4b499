import { overhear } from "../log/contact-draft.ts";
import { api } from "../station/api.ts";
import { chooseFiles, uploadFile } from "../station/files.ts";
import { counted } from "../ui/format.ts";
import { type DropHandler, toast, toastError } from "../ui/index.ts";
import { openViewer } from "../viewer/open-viewer.ts";

async function decodeRecording(file: File): Promise<void> {
  const ids = await api.receiving.decodeRecording(await uploadFile(file));
  if (ids?.length) {
    const action = { label: "View", run: () => openViewer(ids[0], ids) };
    toast(`${counted(ids.length, "picture")} from ${file.name}.`, { action });
    // The last picture is the one left on the screen.
    const shown = await api.shell.picture(ids[ids.length - 1]);
    if (shown?.kind === "sstv") overhear(shown);
  } else if (ids) {
    toast(`No picture was found in ${file.name}. If you know its mode, choose that in the Studio and try again.`, {
      level: "warning",
    });
  }
}

/** A few at a time: enough to use every core, without copying a whole folder first. */
async function decodeRecordings(files: File[]): Promise<void> {
  const queue = files.values();
  const lane = async () => {
    for (const file of queue) await decodeRecording(file).catch(toastError);
  };
  await Promise.all([lane(), lane(), lane()]);
}

export const openRecordings = async (): Promise<void> => decodeRecordings(await chooseFiles({ multiple: true }));

export const STUDIO_DROPS: DropHandler[] = [
  { hint: "Recordings are decoded", accepts: () => true, open: decodeRecordings },
];
