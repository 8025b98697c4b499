import type { ExportReport } from "../../store/log/export-log.ts";
import { pastImports } from "../../store/log/import-log.ts";
import type { FeatureContext, Handlers } from "../feature.ts";
import { today } from "./backup-calls.ts";
import type { LogKeeper } from "./log-keeper.ts";

export function transferCalls(context: FeatureContext<"logbook">, log: LogKeeper) {
  const { transfers, tasks, settings } = context;
  return {
    async importFile({ uploadId, ...options }) {
      const file = transfers.uploaded(uploadId);
      const title = `${options.preview ? "Reading" : "Importing"} ${file.name}`;
      const report = await log.task(title, "importLog", { ...file, ...options });
      if (report && !options.preview) await transfers.discard(uploadId);
      return report;
    },
    imports: () => pastImports(log.db),
    undoImport: (importId) => log.task("Undoing the import", "undoImport", importId),
    exportFile({ query, format, lotw }) {
      log.requireOpen();
      const stationCall = settings.get("operator").callsign;
      const name = `${stationCall || "afterglow"}-${lotw ? "lotw" : "log"}-${today(context)}.${format}`;
      return tasks.run("Exporting the log", async (task) => {
        let report: ExportReport = { exported: 0, ids: [], incomplete: [] };
        const download = await transfers.offer(name, async (path) => {
          report = await log.job(
            "exportLog",
            { path, format, filter: query, lotw: lotw ? { stationCall } : undefined },
            task,
          );
        });
        return { download, ...report };
      });
    },
  } satisfies Partial<Handlers<"logbook">>;
}
