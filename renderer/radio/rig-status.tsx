import { lacksPort } from "../../core/radio/default-ports.ts";
import { formatDial } from "../../core/radio/frequency.ts";
import { modeLabel } from "../../core/radio/mode-label.ts";
import { useLive, useSettings } from "../station/api.ts";
import { Badge, Button, Lamp, Popover } from "../ui/index.ts";
import styles from "./radio.module.css";
import { TuningPanel } from "./tuning-panel.tsx";

export function RigStatus() {
  const { controlled, hz, mode, transmitHz, transverter, problem, pttProblem } = useLive("radio", "rig");
  const [{ rig }] = useSettings("radio");
  const trouble = lacksPort(rig) ? "No radio port chosen" : "Radio not answering";
  const unknown = problem ? trouble : controlled ? "Finding the radio…" : "No rig control";
  const trigger = (
    <Button variant="quiet" small title="Frequency and mode">
      {hz === null ? (
        <>
          <Lamp tone={problem ? "danger" : "neutral"} /> {unknown}
        </>
      ) : (
        <>
          <span className={controlled ? styles.dial : styles.typedDial}>{formatDial(hz)}</span>{" "}
          {mode && modeLabel(mode)}
          {transmitHz !== null && <Badge>TX {formatDial(transmitHz)}</Badge>}
          {transverter && <Badge title={transverter}>XVTR</Badge>}
        </>
      )}
      {pttProblem && !problem && <Badge tone="danger">PTT</Badge>}
    </Button>
  );
  return (
    <Popover label="Radio" trigger={trigger}>
      <TuningPanel />
    </Popover>
  );
}
