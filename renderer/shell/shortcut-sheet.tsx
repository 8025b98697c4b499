import { Keyboard } from "lucide-react";
import { useState } from "react";
import { Dialog, IconButton, useShortcut } from "../ui/index.ts";
import { useActiveShortcuts } from "../ui/shortcuts.ts";
import styles from "./shell.module.css";

function ShortcutList() {
  const { shortcuts } = useActiveShortcuts();
  const byKeys = new Map(shortcuts.map(({ keys, description }) => [keys, description]));
  return (
    <dl className={styles.shortcuts}>
      {[...byKeys]
        .sort(([a], [b]) => a.localeCompare(b, "en", { numeric: true }))
        .map(([keys, description]) => (
          <div key={keys}>
            <dt>{description}</dt>
            <dd>
              <kbd>{keys.replace("Escape", "Esc").replace(/Arrow|Key(?=.$)/, "")}</kbd>
            </dd>
          </div>
        ))}
    </dl>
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
          <p className="dim">These work in the workspace that is open. Tab reaches every control.</p>
          <ShortcutList />
        </Dialog>
      )}
    </>
  );
}
