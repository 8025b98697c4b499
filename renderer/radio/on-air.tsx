import { Square } from "lucide-react";
import type { TransmissionStatus } from "../../electron/station/radio/status.ts";
import { api, useLive } from "../station/api.ts";
import { duration } from "../ui/format.ts";
import { Button, classes, goTo, Lamp } from "../ui/index.ts";
import { ObjectionDialog, useObjectionsAsked } from "./objection-dialog.tsx";
import styles from "./on-air.module.css";
import { useEscapeStops } from "./use-escape-stops.ts";

const SIGNS: Record<TransmissionStatus["phase"], string> = {
  idle: "",
  preparing: "READY",
  keying: "ON AIR",
  sending: "ON AIR",
  releasing: "ON AIR",
  pausing: "PAUSE",
  stuck: "PTT STUCK",
};

const stop = () => api.radio.stop();

/** A station that may transmit by itself says so, whatever is on the screen. */
function StandingLamps() {
  const { beacon, repeater } = useLive("radio", "standing");
  return Object.entries({ Beacon: beacon, Repeater: repeater }).map(
    ([name, doing]) =>
      doing && (
        <Button key={name} variant="quiet" small title={doing} onClick={() => goTo("settings", { section: "radio" })}>
          <Lamp tone="accent" /> {name}
        </Button>
      ),
  );
}

export function OnAir() {
  const { phase, label, elapsedSeconds, seconds, objection, trouble } = useLive("radio", "transmission");
  useObjectionsAsked();
  useEscapeStops(phase !== "idle", phase === "stuck" || objection !== null);
  if (phase === "idle") return <StandingLamps />;
  const keyed = phase !== "preparing" && phase !== "pausing";
  return (
    <div className={classes(styles.sign, keyed && styles.keyed)}>
      <strong role="status">{SIGNS[phase]}</strong>
      <span className={styles.label}>{label}</span>
      {phase === "stuck" ? (
        <p role="alert" className={styles.alarm}>
          <strong>The radio may still be transmitting.</strong> {trouble} Afterglow keeps trying to release it. If it is
          still on the air, switch the radio off.
        </p>
      ) : (
        <>
          {seconds > 0 && <time className={styles.left}>{duration(seconds - elapsedSeconds)}</time>}
          <button type="button" className={styles.stop} aria-keyshortcuts="Escape" onClick={stop}>
            <Square aria-hidden /> Stop <kbd aria-hidden>Esc</kbd>
          </button>
          <span className={styles.progress} style={{ scale: `${seconds > 0 ? elapsedSeconds / seconds : 0} 1` }} />
        </>
      )}
      {objection && <ObjectionDialog key={objection.text} objection={objection} />}
    </div>
  );
}
