import { CircleAlert, Info, TriangleAlert, X } from "lucide-react";
import { useEffect, useState } from "react";
import { AlertCard } from "../alerts/alert-card.tsx";
import { Button, IconButton, useShortcut } from "../ui/index.ts";
import { dismissToast, type Toast, useToasts } from "../ui/toasts.ts";
import styles from "./toaster.module.css";

const ICONS = { info: Info, warning: TriangleAlert, error: CircleAlert };
const SHOWN_MS = { plain: 5000, important: 15_000 };

function act({ id, action }: Toast): unknown {
  dismissToast(id);
  return action?.run();
}

function ToastCard({ toast }: { toast: Toast }) {
  const { id, text, level, action } = toast;
  const [held, setHeld] = useState(false);
  const shownMs = action || level !== "info" ? SHOWN_MS.important : SHOWN_MS.plain;
  const Icon = ICONS[level];
  useEffect(() => {
    if (held) return;
    const timer = setTimeout(() => dismissToast(id), shownMs);
    return () => clearTimeout(timer);
  }, [id, held, shownMs]);
  return (
    <div
      role={level === "error" ? "alert" : "status"}
      className={styles.card}
      data-level={level}
      onPointerEnter={() => setHeld(true)}
      onPointerLeave={() => setHeld(false)}
    >
      <Icon aria-hidden />
      <p className="grow">{text}</p>
      {action && (
        <Button small onClick={() => act(toast)}>
          {action.label}
        </Button>
      )}
      <IconButton small icon={X} label="Dismiss" onClick={() => dismissToast(id)} />
    </div>
  );
}

export function Toaster() {
  const { toasts } = useToasts();
  const undoable = toasts.findLast(({ action }) => action?.label === "Undo");
  useShortcut("Ctrl+Z", "Undo", () => undoable && act(undoable), { enabled: undoable !== undefined });
  return (
    <section aria-label="Notices" aria-live="polite" className={styles.toaster}>
      <AlertCard className={styles.card} />
      {toasts.map((toast) => (
        <ToastCard key={toast.id} toast={toast} />
      ))}
    </section>
  );
}
