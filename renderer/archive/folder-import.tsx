import { create } from "zustand";
import { isPictureName } from "../../core/converter/video/file-kinds.ts";
import { outcomeOf } from "../../core/turns.ts";
import type { PictureImportReport } from "../../electron/store/archive/import-picture.ts";
import { setBinned } from "../pictures/archive-actions.ts";
import { api } from "../station/api.ts";
import { problemOf } from "../station/faults.ts";
import { chooseFiles, uploadFile } from "../station/files.ts";
import { counted } from "../ui/format.ts";
import { Button, Callout, Dialog, Facts, Progress, toast } from "../ui/index.ts";
import styles from "./archive.module.css";

interface FolderImport extends PictureImportReport {
  total: number;
  done: number;
  running: boolean;
  problem?: string;
}

const useImport = create<{ run: FolderImport | null }>(() => ({ run: null }));
let stopWanted = false;

export async function importPictureFiles(files: File[]): Promise<void> {
  if (useImport.getState().run?.running) return;
  const run: FolderImport = { total: files.length, done: 0, running: true, ids: [], duplicates: 0, rejections: [] };
  const show = () => useImport.setState({ run: { ...run } });
  stopWanted = false;
  try {
    let uploading = outcomeOf(uploadFile(files[0]));
    for (const [index, file] of files.entries()) {
      show();
      const uploadId = (await uploading)();
      const next = stopWanted ? undefined : files[index + 1];
      // The next file travels while the station is reading this one. Its failure is met when its turn comes.
      if (next) uploading = outcomeOf(uploadFile(next));
      const one = await api.archive.importPicture({ uploadId, modifiedMs: file.lastModified });
      run.ids.push(...one.ids);
      run.rejections.push(...one.rejections);
      run.duplicates += one.duplicates;
      run.done++;
      if (!next) break;
    }
  } catch (error) {
    run.problem = problemOf(error);
  }
  run.running = false;
  show();
}

export async function importFolder(): Promise<void> {
  const chosen = await chooseFiles({ folder: true });
  const files = chosen.filter(({ name }) => isPictureName(name));
  if (files.length > 0) await importPictureFiles(files);
  else if (chosen.length > 0)
    toast("That folder holds no PNG, JPEG, BMP, GIF, WebP, TIFF or AVIF files.", { level: "warning" });
}

export function FolderImportDialog() {
  const { run } = useImport();
  if (!run) return null;
  const stop = () => {
    stopWanted = true;
  };
  const close = () => useImport.setState({ run: null });
  const undo = () => setBinned(run.ids, true).then(close);
  const footer = run.running ? (
    <Button key="stop" onClick={stop}>
      Stop
    </Button>
  ) : (
    <>
      {run.ids.length > 0 && <Button onClick={undo}>Undo</Button>}
      <Button variant="primary" autoFocus onClick={close}>
        Done
      </Button>
    </>
  );
  return (
    <Dialog
      title={run.running ? "Importing pictures" : "Pictures imported"}
      onClose={run.running ? stop : close}
      footer={footer}
    >
      <div className="column">
        <Progress label="Pictures read" value={run.done / run.total} />
        <Facts
          rows={[
            ["Read", `${run.done.toLocaleString("en")} of ${counted(run.total, "file")}`],
            ["Imported", run.ids.length.toLocaleString("en")],
            ["Already in the archive", run.duplicates.toLocaleString("en")],
            ["Could not be read", run.rejections.length.toLocaleString("en")],
          ]}
        />
        {run.problem && <Callout tone="danger">{run.problem}</Callout>}
        {run.rejections.length > 0 && <p className={styles.rejections}>{run.rejections.slice(0, 200).join("\n")}</p>}
        <p className="dim">
          The originals are left as they are. Dates, modes and calls are taken from the file names where they can be.
        </p>
      </div>
    </Dialog>
  );
}
