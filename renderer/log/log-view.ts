import { create } from "zustand";
import type { ContactQuery } from "../../core/logbook/contact-query.ts";
import { goTo } from "../ui/index.ts";

interface LogView {
  query: ContactQuery;
  /** Names the conditions that another workspace has set. */
  caption?: string;
  /** Dropped or chosen, and waiting for their preview. */
  filesToImport: File[];
}

/** It outlives the workspace, so the log opens as it was left. */
export const useLogView = create<LogView>(() => ({ query: {}, filesToImport: [] }));

export const narrowLog = (changes: ContactQuery): void =>
  useLogView.setState(({ query }) => ({ query: { ...query, ...changes } }));

export function showContacts(query: ContactQuery, caption = query.call): void {
  useLogView.setState({ query, caption });
  goTo("log");
}

export function importLogFiles(files: File[]): void {
  useLogView.setState(({ filesToImport }) => ({ filesToImport: [...filesToImport, ...files] }));
  goTo("log");
}

export const isSet = (value: unknown) => value !== undefined && value !== "";

export const isNarrowed = ({ sort, ascending, binned, countEqsl, ...conditions }: ContactQuery) =>
  Object.values(conditions).some(isSet);

export function clearFilters(): void {
  useLogView.setState(({ query: { sort, ascending, binned } }) => ({
    query: { sort, ascending, binned },
    caption: undefined,
  }));
}
