import { ClipboardList, TriangleAlert } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { ReportSummary } from "../../../electron/station/passes/status.ts";
import { api, useEvent } from "../../station/api.ts";
import { useQuery } from "../../station/use-query.ts";
import { utcDate, utcMinute } from "../../ui/format.ts";
import { Badge, classes, EmptyState } from "../../ui/index.ts";
import styles from "../satellites.module.css";
import { useView } from "../view.ts";
import { degrees } from "../words.ts";
import { ReportDialog } from "./report-dialog.tsx";

function StoredReport({ id, onClose }: { id: string; onClose(): void }) {
  const { data, reload } = useQuery(() => api.passes.report(id), [id]);
  useEvent("passes", "reportsChanged", reload);
  return data && <ReportDialog report={data} onClose={onClose} />;
}

function Row({
  satellite,
  pass,
  warnings,
  onOpen,
  children,
}: Pick<ReportSummary, "satellite" | "pass" | "warnings"> & { onOpen(): void; children: ReactNode }) {
  return (
    <tr className={styles.row}>
      <td className="dim">
        {utcDate(pass.aosMs)} {utcMinute(pass.aosMs)}
      </td>
      <td className={styles.nameCell}>
        <span className={styles.marked}>
          <button type="button" className={classes(styles.rowButton, "truncate")} onClick={onOpen}>
            {satellite}
          </button>
          {warnings > 0 && <TriangleAlert aria-label="With warnings" className={styles.warn} />}
        </span>
      </td>
      <td className={classes("number", styles.ifRoom)}>{degrees(pass.maxElevationDeg)}</td>
      <td className="number">{children}</td>
    </tr>
  );
}

export function ReportList() {
  const { data, reload } = useQuery(() => Promise.all([api.passes.reports(), api.passes.rehearsals()]));
  const [reports, rehearsals] = data ?? [[], []];
  const [openId, setOpenId] = useState<string | null>(null);
  useEvent("passes", "reportsChanged", reload);
  if (data && reports.length + rehearsals.length === 0) {
    return (
      <EmptyState icon={ClipboardList} title="No passes worked yet">
        Arm a pass. Its pictures, its signal and its recording will be waiting here afterwards.
      </EmptyState>
    );
  }
  return (
    <>
      <table className="table" aria-label="Pass reports">
        <thead>
          <tr>
            <th>UTC</th>
            <th>Satellite</th>
            <th className={classes("number", styles.ifRoom)}>Peak</th>
            <th className="number">Pictures</th>
          </tr>
        </thead>
        <tbody>
          {rehearsals.map((report) => (
            <Row
              key={report.id}
              {...report}
              warnings={report.notes.filter(({ level }) => level === "warning").length}
              onOpen={() => useView.setState({ rehearsed: report })}
            >
              <Badge tone="accent">Rehearsal</Badge>
            </Row>
          ))}
          {reports.map(({ id, outcome, pictureCount, ...summary }) => (
            <Row key={id} {...summary} onOpen={() => setOpenId(id)}>
              {outcome === "done" ? (
                pictureCount
              ) : (
                <Badge tone="live">{outcome === "running" ? "Now" : "Filing"}</Badge>
              )}
            </Row>
          ))}
        </tbody>
      </table>
      {openId && <StoredReport id={openId} onClose={() => setOpenId(null)} />}
    </>
  );
}
