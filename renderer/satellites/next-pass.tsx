import { Satellite } from "lucide-react";
import { isDue } from "../../core/orbit/schedule.ts";
import { useLive, useSettings } from "../station/api.ts";
import { useNow } from "../station/clock.ts";
import { Badge } from "../ui/index.ts";
import { addressOf } from "../ui/navigation.ts";
import styles from "./next-pass.module.css";
import { useReadiness } from "./readiness.tsx";
import { useListedPasses } from "./view.ts";
import { degrees, nameOf, wait } from "./words.ts";

/** The pass being worked, or else the next armed one, or else the next that is listed. */
export function NextPass() {
  const passes = useListedPasses();
  const tracking = useLive("passes", "tracking");
  const alarm = useLive("passes", "rotor")?.alarm;
  const [{ satellites }] = useSettings("passes");
  const nowMs = useNow();
  const coming = passes.filter((each) => each.losMs > nowMs && !each.cut);
  const armed = coming.find(isDue);
  const pass = tracking?.pass ?? armed ?? coming[0];
  const { label, tone, fault } = useReadiness(armed);
  const up = pass && nowMs >= pass.aosMs;
  // Tracking begins minutes before the rise, when there is still time to put a fault right.
  const isWorking = tracking && (up || tracking.attended || !fault);
  return (
    <a
      className={styles.next}
      href={addressOf("satellites")}
      title={pass ? `Peaks at ${degrees(pass.maxElevationDeg)}` : "Set up satellite passes"}
    >
      <Satellite aria-hidden />
      {pass ? <b className="truncate">{nameOf(satellites, pass.catalogNumber)}</b> : <span>No passes</span>}
      {pass && !up && <span>in {wait(pass.aosMs - nowMs)}</span>}
      {up && <span>{tracking?.look ? degrees(tracking.look.elevationDeg) : "is up"}</span>}
      {alarm ? (
        <Badge tone="danger">Rotor stopped</Badge>
      ) : (
        (tracking || armed) && (
          <Badge tone={isWorking && !fault ? "live" : tone} title={fault?.problem}>
            {isWorking ? "Tracking" : label}
          </Badge>
        )
      )}
    </a>
  );
}
