import { useEffect, useState } from "react";
import { Button, Panel, Tabs, useRoute } from "../ui/index.ts";
import { ElementsDialog } from "./elements-dialog.tsx";
import { GettingStarted } from "./getting-started.tsx";
import { SatelliteList } from "./list/satellite-list.tsx";
import { MapPanel } from "./map-panel.tsx";
import { PassList } from "./pass-list.tsx";
import { PassPanel } from "./pass-panel.tsx";
import { ReportDialog } from "./reports/report-dialog.tsx";
import { ReportList } from "./reports/report-list.tsx";
import { RotorPanel } from "./rotor/rotor-panel.tsx";
import styles from "./satellites.module.css";
import { SkyPanel } from "./sky-panel.tsx";
import { Timeline } from "./timeline.tsx";
import { choosePass, useShownPass, useView } from "./view.ts";

const TABS = [
  { id: "passes", label: "Passes" },
  { id: "satellites", label: "Satellites" },
  { id: "reports", label: "Reports" },
] as const;

export function SatellitesWorkspace() {
  const shown = useShownPass();
  const tab = useView((view) => view.tab);
  const rehearsed = useView((view) => view.rehearsed);
  const [loadingElements, setLoadingElements] = useState(false);
  const { satellite, peak } = useRoute().params;
  useEffect(() => {
    if (satellite && peak) choosePass({ catalogNumber: Number(satellite), peakMs: Number(peak) });
  }, [satellite, peak]);
  const openElements = () => setLoadingElements(true);
  return (
    <div className={styles.workspace}>
      <Panel title="Passes, satellites and reports" untitled flush className={styles.lists}>
        <Tabs
          label="Lists"
          value={tab}
          tabs={TABS}
          onChange={(tab) => useView.setState({ tab })}
          className={styles.tabs}
          actions={
            <Button small variant="quiet" onClick={openElements}>
              Elements…
            </Button>
          }
        >
          {tab === "passes" && <PassList shown={shown?.pass} />}
          {tab === "satellites" && <SatelliteList />}
          {tab === "reports" && <ReportList />}
        </Tabs>
      </Panel>
      <div className={styles.middle}>
        {shown ? (
          <PassPanel shown={shown} onUpdateElements={openElements} />
        ) : (
          <GettingStarted onLoadElements={openElements} />
        )}
        <MapPanel shown={shown} />
        {shown && <Timeline shown={shown.pass} />}
      </div>
      <div className={styles.side}>
        <RotorPanel />
        <SkyPanel shown={shown} />
      </div>
      {loadingElements && <ElementsDialog onClose={() => setLoadingElements(false)} />}
      {rehearsed && <ReportDialog report={rehearsed} rehearsal onClose={() => useView.setState({ rehearsed: null })} />}
    </div>
  );
}
