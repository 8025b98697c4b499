import { OnAir } from "../radio/on-air.tsx";
import { RigStatus } from "../radio/rig-status.tsx";
import { NextPass } from "../satellites/next-pass.tsx";
import { useNow } from "../station/clock.ts";
import { useConnection } from "../station/connection.ts";
import { InputStatus } from "../studio/input-status.tsx";
import { utcDate, utcTime } from "../ui/format.ts";
import { Guard } from "../ui/guard.tsx";
import { Badge } from "../ui/index.ts";
import { Arriving } from "./arriving.tsx";
import icon from "./icon.svg";
import styles from "./shell.module.css";
import { WorkInHand } from "./work-in-hand.tsx";

function UtcClock() {
  const nowMs = useNow();
  return (
    <time className={styles.clock} title={utcDate(nowMs)}>
      {utcTime(nowMs)} <small>UTC</small>
    </time>
  );
}

export function StatusBar() {
  const lost = useConnection(({ link }) => link === "lost");
  return (
    // aria-live keeps it readable, and Stop reachable, while a dialog hides the rest of the page.
    <header className={styles.statusBar} aria-live="off">
      <img className={styles.logo} src={icon} alt="Afterglow" />
      <UtcClock />
      {Object.entries({ RigStatus, InputStatus, NextPass }).map(([name, Part]) => (
        <div key={name} className={styles.statusPart} style={{ gridArea: name }}>
          <Guard>
            <Part />
          </Guard>
        </div>
      ))}
      <div className={styles.statusEnd}>
        {lost && (
          <Badge tone="danger" role="alert" title="The studio keeps trying to reconnect.">
            Station out of reach
          </Badge>
        )}
        <WorkInHand />
        <Guard>
          <Arriving />
        </Guard>
        <OnAir />
      </div>
    </header>
  );
}
