import { Unplug } from "lucide-react";
import { useEffect } from "react";
import { useEvent, useLive } from "../station/api.ts";
import { useConnection } from "../station/connection.ts";
import { Guard } from "../ui/guard.tsx";
import { EmptyState, toast, useRoute } from "../ui/index.ts";
import { lazyNamed } from "../ui/lazy-named.ts";
import { useGuide } from "../ui/open-guide.ts";
import { ShortcutPlace } from "../ui/shortcuts.ts";
import { ViewerDialog } from "../viewer/viewer-dialog.tsx";
import { DropZone } from "./drop-zone.tsx";
import { Rail } from "./rail.tsx";
import styles from "./shell.module.css";
import { StatusBar } from "./status-bar.tsx";
import { useTheme } from "./theme.ts";
import { Toaster } from "./toaster.tsx";
import { WORKSPACES } from "./workspaces.ts";

const MonitorWindow = lazyNamed(async () => (await import("../converter/monitor-window.tsx")).MonitorWindow);
const Guide = lazyNamed(async () => (await import("../guide/guide.tsx")).Guide);

function Shell({ workspace }: { workspace: string }) {
  const { id, label, View } = WORKSPACES.find((each) => each.id === workspace) ?? WORKSPACES[0];
  const guideIsOpen = useGuide(({ open }) => open);
  const settingsProblems = useLive("shell", "settingsProblems");
  useEffect(() => {
    for (const problem of settingsProblems) toast(problem, { level: "warning" });
  }, [settingsProblems]);
  useTheme();
  useEffect(() => {
    document.title = `${label} · Afterglow`;
  }, [label]);
  useEvent("shell", "notice", ({ level, text }) => toast(text, { level }));
  return (
    <div className={styles.shell}>
      <StatusBar />
      <Rail current={id} />
      <main key={id} className={styles.workspace}>
        <h1 className="visually-hidden">{label}</h1>
        <ShortcutPlace value={label}>
          <Guard>
            <View />
          </Guard>
        </ShortcutPlace>
      </main>
      <Guard>{guideIsOpen && <Guide />}</Guard>
      <ViewerDialog />
      <DropZone />
      <Toaster />
    </div>
  );
}

export function App() {
  const { workspace } = useRoute();
  const ready = useConnection(({ states }) => states !== undefined);
  const lost = useConnection(({ link }) => link === "lost");
  if (ready) return <Guard>{workspace === "monitor" ? <MonitorWindow /> : <Shell workspace={workspace} />}</Guard>;
  return (
    lost && (
      <EmptyState icon={Unplug} title="The station is out of reach">
        Start Afterglow again. This page connects by itself.
      </EmptyState>
    )
  );
}
