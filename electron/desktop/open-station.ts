import { app, dialog } from "electron";
import { openStation, type Station } from "../station/station.ts";
import { restoreBackup } from "../store/backups.ts";
import { DatabaseFault } from "../store/database.ts";
import { desktopHost } from "./host.ts";

/** Undefined if the database is unusable and the operator would rather quit than go back. */
export async function openDesktopStation(folder: string): Promise<Station | undefined> {
  const options = { folder, host: desktopHost };
  try {
    return await openStation(options);
  } catch (error) {
    if (!(error instanceof DatabaseFault)) throw error;
    const { response } = await dialog.showMessageBox({
      type: "error",
      title: app.name,
      message: error.finding,
      detail: "Whichever you choose, that file is kept. Your pictures and your log are in other files.",
      buttons: [
        "&Quit",
        error.backup ? `&Use the backup of ${new Date(error.backup.timeMs).toUTCString()}` : "&Start afresh",
      ],
      normalizeAccessKeys: true,
      cancelId: 0,
    });
    if (response === 0) return undefined;
    restoreBackup(error.path, error.backup?.path, Date.now());
    return openStation(options);
  }
}
