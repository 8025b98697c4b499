import { Keyboard } from "lucide-react";
import { useState } from "react";
import { Dialog, IconButton, useShortcut } from "../ui/index.ts";
import { useActiveShortcuts } from "../ui/shortcuts.ts";
import styles from "./shell.module.css";

/** Keys that belong to a control or a dialog, which cannot be open with the sheet. */
const OTHER_KEYS: Record<string, [keys: string, description: string][]> = {
  "The line on the outgoing picture": [
    ["↑ ↓", "Bring back an earlier line"],
    ["Alt+↑ ↓", "Move it"],
  ],
  "The lists of the Log and the Archive": [
    ["↑ ↓", "Move; with Shift, select a range"],
    ["Space", "Select one more"],
    ["Ctrl+A", "Select all"],
    ["Enter", "Open"],
    ["Delete", "Move to the bin"],
  ],
  "The picture viewer": [
    ["← →", "The picture before, and the next"],
    ["+ −", "Zoom"],
    ["Q", "Flip between unrestored and restored"],
    ["S", "Star"],
    ["Delete", "Move to the bin"],
  ],
};

const written = (keys: string): string => keys.replace("Escape", "Esc").replace(/Arrow|Key(?=.$)/, "");

function ShortcutList() {
  const { shortcuts } = useActiveShortcuts();
  const groups = [...Map.groupBy(shortcuts, ({ place }) => place)]
    .sort(([a], [b]) => Number(b === "Everywhere") - Number(a === "Everywhere"))
    .map(([place, members]) => {
      const byKeys = new Map(members.map(({ keys, description }) => [written(keys), description]));
      return [place, [...byKeys].sort(([a], [b]) => a.localeCompare(b, "en", { numeric: true }))] as const;
    });
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it
    <div className={styles.shortcuts} tabIndex={0}>
      {[...groups, ...Object.entries(OTHER_KEYS)].map(([place, rows]) => (
        <section key={place}>
          <h3 className="heading">{place}</h3>
          <dl>
            {rows.map(([keys, description]) => (
              <div key={keys}>
                <dt>{description}</dt>
                <dd>
                  <kbd>{keys}</kbd>
                </dd>
              </div>
            ))}
          </dl>
        </section>
      ))}
    </div>
  );
}

export function ShortcutSheet() {
  const [open, setOpen] = useState(false);
  useShortcut("?", "Show these shortcuts", () => setOpen(true));
  return (
    <>
      <IconButton
        icon={Keyboard}
        label="Keyboard shortcuts"
        className={styles.railFoot}
        onClick={() => setOpen(true)}
      />
      {open && (
        <Dialog title="Keyboard shortcuts" size="large" onClose={() => setOpen(false)}>
          <p className="dim">
            Each workspace adds its own keys here. Tab reaches every control. On a Mac, ⌘ does for Ctrl.
          </p>
          <ShortcutList />
        </Dialog>
      )}
    </>
  );
}
