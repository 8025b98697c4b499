import type { InputStatus as Status } from "../../electron/station/receiving/contract.ts";
import { adviceOnGaps, InputChooser } from "../input/input-chooser.tsx";
import { LevelMeter, useLevel } from "../input/level-meter.tsx";
import { useLive } from "../station/api.ts";
import { Badge, Button, Lamp, Popover, type Tone } from "../ui/index.ts";
import styles from "./studio.module.css";

const TONES: Record<Status["health"], Tone> = { off: "neutral", opening: "warn", listening: "good", failed: "danger" };

function wordsFor({ health, name }: Status): string {
  return { off: "No input", opening: "Opening input…", listening: name, failed: "Input lost" }[health];
}

function Level() {
  const level = useLevel();
  return (
    <>
      <LevelMeter level={level} />
      {level.clipping && (
        <Badge tone="danger" title="Turn down the receiver's volume or the input level.">
          Clipping
        </Badge>
      )}
    </>
  );
}

/** The status bar's part: what is being heard, and how loud. */
export function InputStatus() {
  const status = useLive("receiving", "input");
  const gaps = useLive("receiving", "inputGaps");
  const trigger = (
    <Button small variant="quiet" className={styles.inputButton} title={status.problem ?? "Choose the input"}>
      <Lamp tone={status.source === "simulated" ? "accent" : TONES[status.health]} />
      <span className="truncate">{wordsFor(status)}</span>
    </Button>
  );
  return (
    <>
      <Popover label="Input" trigger={trigger}>
        <div className={`column ${styles.inputPopover}`}>
          <InputChooser />
        </div>
      </Popover>
      <Level />
      {status.source === "sound-card" && gaps > 0 && (
        <Badge tone="warn" title={adviceOnGaps(gaps)}>
          {gaps === 1 ? "1 gap" : `${gaps} gaps`}
        </Badge>
      )}
    </>
  );
}
