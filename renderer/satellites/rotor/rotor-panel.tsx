import { ArrowDown, ArrowUp, OctagonX, RotateCcw, RotateCw } from "lucide-react";
import { useState } from "react";
import type { RotorStatus } from "../../../electron/station/passes/status.ts";
import { api, useLive } from "../../station/api.ts";
import { Badge, Button, Callout, goTo, IconButton, Panel, useShortcut } from "../../ui/index.ts";
import styles from "../satellites.module.css";
import { usePassValues } from "../view.ts";
import { bearing, degrees } from "../words.ts";
import { HelixDialog } from "./helix-dialog.tsx";
import { PointPopover } from "./point-popover.tsx";

const JOG_DEG = 5;
const JOGS = [
  { label: "Turn left", icon: RotateCcw, azimuthDeg: -JOG_DEG, elevationDeg: 0 },
  { label: "Turn right", icon: RotateCw, azimuthDeg: JOG_DEG, elevationDeg: 0 },
  { label: "Lower", icon: ArrowDown, azimuthDeg: 0, elevationDeg: -JOG_DEG },
  { label: "Raise", icon: ArrowUp, azimuthDeg: 0, elevationDeg: JOG_DEG },
];

function activityOf({ activity, goal }: RotorStatus): string {
  if (activity === "moving" && goal) return `Moving to ${degrees(goal.azimuthDeg)}, ${degrees(goal.elevationDeg)}`;
  return { idle: "At rest", moving: "Moving", waiting: "To the rise point", tracking: "Tracking" }[activity];
}

function Reading({ rotor }: { rotor: RotorStatus }) {
  const { position, stale } = rotor;
  return (
    <div className="row">
      <span className={stale ? "mono dim" : styles.dial} style={{ whiteSpace: "pre" }}>
        {position ? bearing(position) : "No position"}
      </span>
      <span className="grow" />
      {stale && position ? (
        <Badge tone="warn">Stale</Badge>
      ) : (
        !stale && <span className={`${styles.small} truncate`}>{activityOf(rotor)}</span>
      )}
    </div>
  );
}

function Controls({ rotor }: { rotor: RotorStatus }) {
  const tracking = usePassValues(({ tracking }) => tracking?.satellite);
  const astray = tracking && (rotor.activity === "idle" || rotor.activity === "moving");
  useShortcut("S", "Stop the rotor", () => api.passes.stopRotor());
  return (
    <>
      <div className={styles.actions} style={{ gap: 2 }}>
        {JOGS.map(({ label, icon, ...by }) => (
          <IconButton
            key={label}
            small
            icon={icon}
            label={`${label} ${JOG_DEG}°`}
            onClick={() => api.passes.jogRotor(by)}
          />
        ))}
        <span className="grow" />
        <PointPopover />
        <Button small variant="quiet" onClick={() => api.passes.parkRotor()}>
          Park
        </Button>
      </div>
      {(rotor.alarm ?? rotor.fault) && (
        <Callout tone={rotor.alarm ? "danger" : "warn"}>{rotor.alarm ?? rotor.fault}</Callout>
      )}
      {astray && <Button onClick={() => api.passes.resumeRotor()}>Point at {tracking} again</Button>}
    </>
  );
}

export function RotorPanel() {
  const [rotor, rehearsal] = [useLive("passes", "rotor"), useLive("passes", "rehearsal")];
  const [designing, setDesigning] = useState(false);
  const actions = (
    <>
      <Button small variant="quiet" onClick={() => setDesigning(true)}>
        Helix…
      </Button>
      {rotor && (
        <Button
          small
          variant={rotor.activity === "idle" ? "plain" : "danger"}
          icon={OctagonX}
          aria-label="Stop the rotor"
          onClick={() => api.passes.stopRotor()}
        >
          Stop
        </Button>
      )}
    </>
  );
  return (
    <Panel title={rehearsal ? "Simulated rotor" : "Rotor"} actions={actions}>
      {(rehearsal || rotor) && <Reading rotor={rehearsal?.rotor ?? (rotor as RotorStatus)} />}
      {rotor && !rehearsal && <Controls rotor={rotor} />}
      {!rotor && !rehearsal && (
        <div className="row">
          <span className="dim grow">None. A fixed antenna works too.</span>
          <Button small onClick={() => goTo("settings", { section: "satellites" })}>
            Set up
          </Button>
        </div>
      )}
      {designing && <HelixDialog onClose={() => setDesigning(false)} />}
    </Panel>
  );
}
