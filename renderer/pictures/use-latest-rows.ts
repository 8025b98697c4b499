/** The newest line of the picture that is arriving, if one is. Earlier rows sent again do not count. */
import { create } from "zustand";
import type { LiveRows } from "../../electron/station/receiving/contract.ts";
import { liveValue, onEvent } from "../station/api.ts";
import { useNow } from "../station/clock.ts";
import { useConnection } from "../station/connection.ts";

export const endRowOf = ({ firstRow, rows }: LiveRows): number => firstRow + rows.height;

/** Renders again only when what is selected changes. */
export const useLatestRows = create<{ rows?: LiveRows }>(() => ({}));

export const newestRows = (): LiveRows | undefined => useLatestRows.getState().rows;

function isArriving({ key }: LiveRows): boolean {
  const live = liveValue("receiving", "live");
  return live?.key === key && live.arriving;
}

onEvent("receiving", "rows", (rows) => {
  const before = newestRows();
  if (isArriving(rows) && (!before || endRowOf(before) <= endRowOf(rows))) useLatestRows.setState({ rows });
});
useConnection.subscribe(() => {
  const rows = newestRows();
  if (rows && !isArriving(rows)) useLatestRows.setState({ rows: undefined });
});

/** For the figures and the scope. They change with the clock, so that a line need not redraw the page. */
export function useRowsEachSecond(): LiveRows | undefined {
  useNow();
  useLatestRows(({ rows }) => rows?.key);
  return newestRows();
}
