import { create } from "zustand";

export const useGuide = create(() => ({ open: false }));

export const openGuide = (): void => useGuide.setState({ open: true });
