import { createContext, use, useEffect, useEffectEvent } from "react";
import { create } from "zustand";

export interface Shortcut {
  keys: string;
  description: string;
  place: string;
}

/** The heading that the sheet lists a shortcut under. */
export const ShortcutPlace = createContext("Everywhere");

/** The shortcuts of what is on the screen, for the sheet that lists them. */
export const useActiveShortcuts = create<{ shortcuts: Shortcut[] }>(() => ({ shortcuts: [] }));

function matches(keys: string, event: KeyboardEvent): boolean {
  const parts = keys.split(/\+(?!$)/);
  const key = parts.at(-1) ?? "";
  // Symbols, and on some keyboards digits, need Shift, so it counts only with letters and named keys.
  const shiftFits = !/^[a-z]/i.test(key) || parts.includes("Shift") === event.shiftKey;
  // Option on a Mac, and a Cyrillic layout, type something else: then the key's place decides.
  const byPlace = event.code === `Digit${key}` || (event.code === `Key${key}` && !/^[ -~]$/.test(event.key));
  const keyFits = event.key?.toLowerCase() === key.toLowerCase() || event.code === key || byPlace;
  const ctrlFits = parts.includes("Ctrl") === (event.ctrlKey || event.metaKey);
  return keyFits && shiftFits && ctrlFits && parts.includes("Alt") === event.altKey;
}

/** Plain keys and the editing keys belong to the control that has the focus. */
function belongsToControl(keys: string, { target }: KeyboardEvent): boolean {
  if (!(target instanceof Element)) return false;
  if (/^(Enter|Space)$/.test(keys) && target.closest("button, a")) return true;
  if (keys.startsWith("Arrow") && target.closest("[role=radiogroup], [role=tablist], [role=menu]")) return true;
  const isForEditing = !/Ctrl|Alt|^F\d|Escape/.test(keys) || /^Ctrl\+(Shift\+)?[ACVXYZ]$/.test(keys);
  return isForEditing && target.closest("input, textarea, select, [contenteditable]") !== null;
}

/** An action returns this to leave the key to whatever else wants it. */
export const PASS_ON = Symbol("pass on");

interface ShortcutOptions {
  enabled?: boolean;
  /** `dialog` works only while a dialog is open, `page` only while none is. */
  scope?: "page" | "dialog" | "everywhere";
}

/** `useShortcut("Ctrl+Enter", "Send the picture", send)`, while the component is mounted. Ctrl is ⌘ on a Mac too. */
export function useShortcut(
  keys: string,
  description: string,
  action: () => unknown,
  options: ShortcutOptions = {},
): void {
  const { enabled = true, scope = keys === "Escape" ? "everywhere" : "page" } = options;
  const run = useEffectEvent(action);
  const place = use(ShortcutPlace);

  useEffect(() => {
    const shortcut = { keys, description, place };
    useActiveShortcuts.setState(({ shortcuts }) => ({ shortcuts: [...shortcuts, shortcut] }));
    return () =>
      useActiveShortcuts.setState(({ shortcuts }) => ({ shortcuts: shortcuts.filter((each) => each !== shortcut) }));
  }, [keys, description, place]);

  useEffect(() => {
    if (!enabled) return;
    const onKeyDown = (event: KeyboardEvent) => {
      if (!matches(keys, event) || belongsToControl(keys, event)) return;
      const inDialog = document.querySelector("[role=dialog]:not([data-side])") !== null;
      if (scope !== "everywhere" && inDialog !== (scope === "dialog")) return;
      if (run() !== PASS_ON) event.preventDefault();
    };
    window.addEventListener("keydown", onKeyDown, { capture: true });
    return () => window.removeEventListener("keydown", onKeyDown, { capture: true });
  }, [keys, enabled, scope]);
}
