/** The desktop app's notifications come from its main process. A browser has to be asked, and shows its own. */
import type { Alert } from "../../electron/station/alerts/contract.ts";
import { currentSettings } from "../station/api.ts";
import { desktop } from "../station/transport.ts";

/** Undefined where there is nothing to ask. */
export const browserPermission = (): NotificationPermission | undefined =>
  desktop ? undefined : (window.Notification?.permission ?? "denied");

export function notifyFromBrowser({ key, title, text }: Alert, onClick: () => unknown): void {
  if (browserPermission() !== "granted" || !currentSettings().alerts.notifications || document.hasFocus()) return;
  // A browser would play its own sound on the default output, which may be the radio.
  const notification = new Notification(title, { body: text, tag: key, silent: true });
  notification.onclick = () => {
    window.focus();
    notification.close();
    onClick();
  };
}
