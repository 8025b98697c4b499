import { clamp } from "../../core/dsp/statistics.ts";
import { signed } from "../ui/format.ts";
import { Panel } from "../ui/index.ts";
import styles from "./signal.module.css";
import { useLatestRows } from "./use-latest-rows.ts";
import { Waterfall } from "./waterfall.tsx";

const TUNING_RANGE_HZ = 250;
const IN_TUNE_HZ = 30;
const SCOPE_HZ = { low: 1050, high: 2450 };

function TuningMeter({ offsetHz }: { offsetHz: number | undefined }) {
  const share = clamp((offsetHz ?? 0) / TUNING_RANGE_HZ, -1, 1);
  return (
    <div>
      <div className={styles.caption}>
        Tuning <b>{offsetHz === undefined ? "–" : `${signed(offsetHz)} Hz`}</b>
      </div>
      <div className={styles.tuning} aria-hidden>
        {offsetHz !== undefined && (
          <i style={{ left: `${50 + 49 * share}%` }} data-off={Math.abs(offsetHz) > IN_TUNE_HZ || undefined} />
        )}
      </div>
    </div>
  );
}

/** The newest line as a scope would show it, between sync and white. */
function LineWaveform({ waveformHz, snrDb }: { waveformHz: Float32Array | undefined; snrDb: number | undefined }) {
  const heightOf = (hz: number) => Math.round(SCOPE_HZ.high - hz);
  const points = Array.from(waveformHz ?? [], (hz, at) => `${at},${heightOf(hz || 0)}`);
  const width = Math.max(1, points.length - 1);
  return (
    <div>
      <div className={styles.caption}>
        Line <b>{snrDb === undefined ? "–" : `SNR ${signed(snrDb).replace("+", "")} dB`}</b>
      </div>
      <svg
        className={styles.scope}
        viewBox={`0 0 ${width} ${SCOPE_HZ.high - SCOPE_HZ.low}`}
        preserveAspectRatio="none"
        role="img"
        aria-label="Waveform of the newest line"
      >
        <path d={[1200, 1500, 2300].map((hz) => `M0 ${heightOf(hz)}H${width}`).join("")} />
        <polyline points={points.join(" ")} />
      </svg>
    </div>
  );
}

function LineInstruments() {
  const rows = useLatestRows();
  return (
    <>
      <TuningMeter offsetHz={rows?.measurements.offsetHz} />
      <LineWaveform waveformHz={rows?.waveformHz} snrDb={rows?.measurements.snrDb} />
    </>
  );
}

export function SignalPanel() {
  return (
    <Panel title="Signal">
      <Waterfall />
      <LineInstruments />
    </Panel>
  );
}
