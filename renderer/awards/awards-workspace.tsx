import { create } from "zustand";
import { LogFault } from "../log/log-fault.tsx";
import { api, useLive, useSettings } from "../station/api.ts";
import { useQuery } from "../station/use-query.ts";
import { Callout, eitherOr, Panel, Segmented, Switch, Tabs } from "../ui/index.ts";
import { AwardMap } from "./award-map.tsx";
import styles from "./awards.module.css";
import { ClaimList } from "./claim-list.tsx";
import { EntityTable } from "./entity-table.tsx";
import { IssEvents } from "./iss-events.tsx";
import { PictureWall } from "./picture-wall.tsx";
import { Scoreboard } from "./scoreboard.tsx";

const TABS = [
  { id: "map", label: "Map" },
  { id: "entities", label: "Entities" },
  { id: "wall", label: "Picture wall" },
  { id: "iss", label: "ISS events" },
  { id: "claim", label: "Claim" },
] as const;

const SCOPES = eitherOr("SSTV only", "All modes");

/** It outlives the workspace, so coming back from the log finds the same tab. */
const useTab = create<{ tab: (typeof TABS)[number]["id"] }>(() => ({ tab: "map" }));

export function AwardsWorkspace() {
  const { revision, fault } = useLive("logbook", "status");
  const [{ awardsAllModes, awardsCountEqsl }, , bind] = useSettings("logbook");
  const version = [revision, useLive("archive", "revision"), awardsAllModes, awardsCountEqsl];
  const { data: awards, error } = useQuery(() => api.logbook.awards(), version);
  const { tab } = useTab();
  if (fault) return <LogFault fault={fault} />;

  const title = awardsAllModes ? "DXCC" : "DXCC on SSTV";
  const rules = (
    <>
      <Switch label="Count eQSL" {...bind.flag("awardsCountEqsl")} />
      <Segmented label="Contacts that count" {...bind.value("awardsAllModes")} options={SCOPES} />
    </>
  );
  return (
    <div className={styles.workspace}>
      <Panel title={title}>
        {error && <Callout tone="danger">{error}</Callout>}
        {awards && <Scoreboard awards={awards} />}
      </Panel>
      <Panel title="Entities and places" untitled flush>
        <Tabs
          label="Views"
          className={styles.views}
          value={tab}
          tabs={TABS}
          onChange={(id) => useTab.setState({ tab: id })}
          actions={rules}
        >
          {awards?.current.heard === 0 && tab === "map" && (
            <Callout>
              {awardsAllModes
                ? "Receive a picture, log a contact or import your log"
                : "No SSTV station yet. Receive a picture, log a contact, import your log or count all modes"}
              , and this map fills in.
            </Callout>
          )}
          {awards && tab === "map" && <AwardMap awards={awards} />}
          {awards && tab === "entities" && <EntityTable awards={awards} />}
          {awards && tab === "wall" && <PictureWall awards={awards} version={version} />}
          {tab === "iss" && <IssEvents version={version} />}
          {awards && tab === "claim" && <ClaimList awards={awards} title={title} version={version} />}
        </Tabs>
      </Panel>
    </div>
  );
}
