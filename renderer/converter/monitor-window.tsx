import { Maximize } from "lucide-react";
import { Button, useShortcut } from "../ui/index.ts";
import styles from "./monitor/monitor.module.css";
import { MonitorScreen } from "./monitor/monitor-screen.tsx";

const toggleFullScreen = () =>
  document.fullscreenElement ? document.exitFullscreen() : document.documentElement.requestFullscreen();

/** The monitor alone, for a second display. Its controls are in the main window. */
export function MonitorWindow() {
  useShortcut("F", "Full screen", toggleFullScreen);
  return (
    <main className={styles.window}>
      <MonitorScreen />
      <div className={styles.corner}>
        <Button small icon={Maximize} title="F" onClick={toggleFullScreen}>
          Full screen
        </Button>
      </div>
    </main>
  );
}
