import { BellRing, X } from "lucide-react";
import type { Alert } from "../../electron/station/alerts/contract.ts";
import { openViewer } from "../pictures/open-viewer.ts";
import { api, useEvent, useLive } from "../station/api.ts";
import { Button, goTo, IconButton } from "../ui/index.ts";
import type { WorkspaceId } from "../ui/navigation.ts";
import styles from "./alerts.module.css";
import { notifyFromBrowser } from "./browser-notification.ts";

function show({ key, shows }: Alert): Promise<void> {
  if (shows && "pictureId" in shows) openViewer(shows.pictureId);
  else if (shows) goTo(shows.workspace as WorkspaceId, shows.params);
  return api.alerts.dismiss(key);
}

/** The newest alert. The others wait behind it, so that a night's worth covers nothing. */
export function AlertCard({ className }: { className: string }) {
  const [alert, ...behind] = useLive("alerts", "waiting");
  useEvent("alerts", "raised", (raised) => notifyFromBrowser(raised, () => show(raised)));
  useEvent("alerts", "clicked", show);
  if (!alert) return null;
  return (
    <div role="alert" aria-label={alert.title} className={`${className} ${styles.alert}`}>
      <BellRing aria-hidden />
      <div className="grow">
        <strong>{alert.title}</strong>
        <p className={styles.text}>
          {new Date(alert.timeMs).toISOString().slice(11, 16)} UTC · {alert.text}
        </p>
        {behind.length > 0 && (
          <p className={styles.text}>
            {behind.length} more behind it.{" "}
            <button type="button" className={styles.link} onClick={() => api.alerts.dismiss(null)}>
              Dismiss all
            </button>
          </p>
        )}
      </div>
      {alert.shows && (
        <Button small onClick={() => show(alert)}>
          Show
        </Button>
      )}
      <IconButton small icon={X} label="Dismiss the alert" onClick={() => api.alerts.dismiss(alert.key)} />
    </div>
  );
}
