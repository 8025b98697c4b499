import { create } from "zustand";

interface ViewerState {
  id: string | null;
  /** The pictures that the arrow keys step through. */
  among: string[];
}

export const useViewer = create<ViewerState>(() => ({ id: null, among: [] }));

export const openViewer = (id: string, among: string[] = []): void => useViewer.setState({ id, among });

export const closeViewer = (): void => useViewer.setState({ id: null, among: [] });
