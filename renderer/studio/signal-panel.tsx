import { clamp } from "../../core/dsp/statistics.ts";
import { useLatestRows, useRowsEachSecond } from "../pictures/use-latest-rows.ts";
import { signed } from "../ui/format.ts";
import { Panel } from "../ui/index.ts";
import { LineScope } from "./line-scope.tsx";
import styles from "./signal.module.css";
import { Waterfall } from "./waterfall.tsx";

const TUNING_RANGE_HZ = 250;
/** About the needle's own width. */
const NEEDLE_STEP_HZ = 5;
const IN_TUNE_HZ = 30;

/** Rounding would give −0, which React takes for a change from 0. */
const toStep = (hz: number): number => NEEDLE_STEP_HZ * Math.floor(hz / NEEDLE_STEP_HZ + 0.5);

function Needle() {
  const offsetHz = useLatestRows(({ rows }) =>
    rows && !rows.isMirrored ? toStep(rows.measurements.offsetHz) : undefined,
  );
  if (offsetHz === undefined) return null;
  const share = clamp(offsetHz / TUNING_RANGE_HZ, -1, 1);
  return <i style={{ left: `${50 + 49 * share}%` }} data-off={Math.abs(offsetHz) > IN_TUNE_HZ || undefined} />;
}

function Offset() {
  const rows = useRowsEachSecond();
  return <b>{rows && !rows.isMirrored ? `${signed(rows.measurements.offsetHz)} Hz` : "–"}</b>;
}

function Snr() {
  const snrDb = useRowsEachSecond()?.measurements.snrDb;
  return <b>{snrDb === undefined ? "–" : `SNR ${signed(snrDb).replace("+", "")} dB`}</b>;
}

export function SignalPanel() {
  return (
    <Panel title="Signal">
      <Waterfall />
      <div>
        <div className={styles.caption}>
          Tuning <Offset />
        </div>
        <div className={styles.tuning} aria-hidden>
          <Needle />
        </div>
      </div>
      <div>
        <div className={styles.caption}>
          Line <Snr />
        </div>
        <LineScope />
      </div>
    </Panel>
  );
}
