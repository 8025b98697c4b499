import { useState } from "react";
import type { LiveRows } from "../../electron/station/receiving/contract.ts";
import { useEvent, useLive } from "../station/api.ts";

/** The newest line of the picture that is arriving, if one is. Earlier rows sent again do not count. */
export function useLatestRows(): LiveRows | undefined {
  const live = useLive("receiving", "live");
  const [latest, setLatest] = useState<LiveRows>();
  useEvent("receiving", "rows", (rows) =>
    setLatest((before) => (before?.key === rows.key && endRowOf(before) > endRowOf(rows) ? before : rows)),
  );
  return live?.arriving && latest?.key === live.key ? latest : undefined;
}

export const endRowOf = ({ firstRow, rows }: LiveRows): number => firstRow + rows.height;
