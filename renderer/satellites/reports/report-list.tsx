import { ClipboardList, TriangleAlert } from "lucide-react";
import { useState } from "react";
import { api, useEvent } from "../../station/api.ts";
import { useQuery } from "../../station/use-query.ts";
import { utcDate, utcMinute } from "../../ui/format.ts";
import { Badge, EmptyState } from "../../ui/index.ts";
import styles from "../satellites.module.css";
import { degrees } from "../words.ts";
import { ReportDialog } from "./report-dialog.tsx";

function StoredReport({ id, onClose }: { id: string; onClose(): void }) {
  const { data, reload } = useQuery(() => api.passes.report(id), [id]);
  useEvent("passes", "reportsChanged", reload);
  return data && <ReportDialog report={data} onClose={onClose} />;
}

export function ReportList() {
  const { data: reports, reload } = useQuery(() => api.passes.reports());
  const [openId, setOpenId] = useState<string | null>(null);
  useEvent("passes", "reportsChanged", reload);
  if (reports?.length === 0) {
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
            <th className="number">Peak</th>
            <th className="number">Pictures</th>
          </tr>
        </thead>
        <tbody>
          {reports?.map(({ id, satellite, pass, outcome, pictureCount, warnings }) => (
            <tr key={id} className={styles.row}>
              <td className="dim">
                {utcDate(pass.aosMs).slice(5)} {utcMinute(pass.aosMs)}
              </td>
              <td className={styles.nameCell}>
                <button type="button" className={styles.rowButton} onClick={() => setOpenId(id)}>
                  {satellite}
                </button>{" "}
                {warnings > 0 && (
                  <TriangleAlert aria-label="With warnings" className={styles.warn} style={{ verticalAlign: -3 }} />
                )}
              </td>
              <td className="number">{degrees(pass.maxElevationDeg)}</td>
              <td className="number">
                {outcome === "done" ? (
                  pictureCount
                ) : (
                  <Badge tone="live">{outcome === "running" ? "Now" : "Filing"}</Badge>
                )}
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      {openId && <StoredReport id={openId} onClose={() => setOpenId(null)} />}
    </>
  );
}
