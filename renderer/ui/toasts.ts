import { create } from "zustand";
import { isCancelled } from "../../core/fault.ts";
import { problemOf } from "../station/faults.ts";

export interface Toast {
  id: number;
  text: string;
  level: "info" | "warning" | "error";
  action?: { label: string; run(): unknown };
}

const MAX_SHOWN = 3;

export const useToasts = create<{ toasts: Toast[] }>(() => ({ toasts: [] }));
let nextId = 1;

export function toast(text: string, { level = "info", action }: Partial<Pick<Toast, "level" | "action">> = {}): void {
  useToasts.setState(({ toasts }) => {
    const others = toasts.filter((shown) => shown.text !== text || shown.action);
    const all = [...others, { id: nextId++, text, level, action }];
    // News gives way before a fault or an Undo does.
    const dropped =
      all.length > MAX_SHOWN && (others.find((shown) => shown.level === "info" && !shown.action) ?? all[0]);
    return { toasts: all.filter((shown) => shown !== dropped) };
  });
}

export const toastWithUndo = (text: string, undo: () => unknown): void =>
  toast(text, { action: { label: "Undo", run: undo } });

/** Shows an error, and logs it if it is a fault of ours. Cancelling is not an error. */
export function toastError(error: unknown): void {
  if (!isCancelled(error)) toast(problemOf(error), { level: "error" });
}

export function dismissToast(id: number): void {
  useToasts.setState(({ toasts }) => ({ toasts: toasts.filter((shown) => shown.id !== id) }));
}
