import { Captions, Download, FileImage } from "lucide-react";
import { create } from "zustand";
import { InputError } from "../../core/input-error.ts";
import { exportPictures } from "../pictures/archive-actions.ts";
import type { Which } from "../pictures/decide-on-proposals.ts";
import { jpegOf } from "../pictures/sharing.ts";
import { api } from "../station/api.ts";
import { problemOf } from "../station/faults.ts";
import { pictureUrl } from "../station/files.ts";
import { saveFile } from "../station/saving.ts";
import { counted } from "../ui/format.ts";
import { Button, Dialog, Menu, Progress, toast } from "../ui/index.ts";

/** They are drawn in the page, and held there until they are saved. */
const MOST_JPEGS = 2000;

const useExport = create<{ progress: number | null }>(() => ({ progress: null }));
const end = () => useExport.setState({ progress: null });

/** Gives nothing if it is cancelled. One bad file does not cost the rest. */
async function drawEach(ids: string[], captioned: boolean): Promise<File[]> {
  const files: File[] = [];
  const problems: string[] = [];
  for (const [index, id] of ids.entries()) {
    useExport.setState({ progress: index / ids.length });
    try {
      const picture = await api.shell.picture(id);
      if (picture) files.push(await jpegOf(picture, pictureUrl(picture), captioned));
    } catch (error) {
      problems.push(problemOf(error));
    }
    if (useExport.getState().progress === null) return [];
  }
  if (problems.length > 0) toast(`${counted(problems.length, "picture")} left out. ${problems[0]}`, { level: "error" });
  return files;
}

async function exportJpegs(which: Which, captioned: boolean): Promise<void> {
  const ids = Array.isArray(which)
    ? which
    : await api.archive.findIds({ filter: which, offset: 0, limit: MOST_JPEGS + 1 });
  if (ids.length > MOST_JPEGS)
    throw new InputError(
      `At most ${counted(MOST_JPEGS, "picture")} go as JPEG at a time. Narrow the search, or export PNG.`,
    );
  const files = await drawEach(ids, captioned).finally(end);
  if (files.length === 1) await saveFile(files[0], files[0].name);
  if (files.length < 2) return;
  const { zipSync } = await import("fflate");
  const entries = await Promise.all(files.map(async (file) => [file.name, new Uint8Array(await file.arrayBuffer())]));
  await saveFile(new Blob([zipSync(Object.fromEntries(entries), { level: 0 }) as BlobPart]), "afterglow-pictures.zip");
}

export function ExportMenu({ which, disabled }: { which: Which; disabled?: boolean }) {
  const items = [
    { label: "As PNG, with all their details", icon: Download, onSelect: () => exportPictures(which) },
    { label: "As JPEG", icon: FileImage, onSelect: () => exportJpegs(which, false) },
    { label: "As JPEG with captions", icon: Captions, onSelect: () => exportJpegs(which, true) },
  ];
  const trigger = (
    <Button icon={Download} disabled={disabled}>
      Export
    </Button>
  );
  return <Menu trigger={trigger} items={items} />;
}

export function ExportProgress() {
  const { progress } = useExport();
  if (!progress) return null;
  return (
    <Dialog title="Exporting pictures" size="small" onClose={end} footer={<Button onClick={end}>Cancel</Button>}>
      <Progress label="Pictures drawn" value={progress} />
    </Dialog>
  );
}
