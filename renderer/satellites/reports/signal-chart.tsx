import type { PassReport } from "../../../core/orbit/pass-report.ts";
import { utcMinute } from "../../ui/format.ts";
import { useSize } from "../../ui/use-size.ts";
import plots from "../plots.module.css";

const [HEIGHT, SIDE, TOP, FOOT] = [170, 42, 20, 18];
const LEVELS = [0, 1, 2, 3];

/** Signal and elevation through the pass, on one time axis. */
export function SignalChart({ report: { samples, pass, outcome } }: { report: PassReport }) {
  const [ref, { width }] = useSize();
  const signals = samples.flatMap(({ signalDb }) => signalDb ?? []);
  const lowDb = Math.floor(Math.min(...signals, signals.length > 0 ? Number.POSITIVE_INFINITY : 0) / 10) * 10;
  const spanDb = Math.max(30, Math.ceil((Math.max(lowDb, ...signals) - lowDb) / 15) * 15);
  const [fromMs, toMs] = pass.cut
    ? [samples[0].timeMs, samples[samples.length - 1].timeMs + 1]
    : [pass.aosMs, pass.losMs];
  const x = (timeMs: number) => SIDE + ((width - 2 * SIDE) * (timeMs - fromMs)) / (toMs - fromMs);
  const y = (share: number) => HEIGHT - FOOT - (HEIGHT - TOP - FOOT) * share;
  const line = (shares: (number | null)[]) =>
    shares
      .map((share, index) =>
        share === null
          ? ""
          : `${(shares[index - 1] ?? null) === null ? "M" : "L"}${x(samples[index].timeMs).toFixed(1)} ${y(share).toFixed(1)}`,
      )
      .join("");
  const tickMs = 60_000 * Math.ceil((toMs - fromMs) / 60_000 / 8);
  const ticks = Array.from({ length: 9 }, (_, step) => (Math.ceil(fromMs / tickMs) + step) * tickMs).filter(
    (timeMs) => timeMs < toMs,
  );
  return (
    <div ref={ref}>
      <svg
        role="img"
        aria-label="Signal and elevation through the pass"
        className={plots.plot}
        display="block"
        width={width}
        height={HEIGHT}
      >
        <text y={9} className={plots.signalText}>
          {signals.length > 0
            ? "Signal"
            : outcome === "done"
              ? "No signal was measured"
              : "The signal is measured when the pass is over"}
        </text>
        <text x={width} y={9} textAnchor="end" className={plots.elevationText}>
          Elevation
        </text>
        {LEVELS.map((level) => (
          <g key={level} transform={`translate(0 ${y(level / 3)})`}>
            <path d={`M${SIDE} 0H${width - SIDE}`} className={plots.grid} />
            <text x={SIDE - 6} y={4} textAnchor="end">
              {signals.length > 0 && `${lowDb + (spanDb * level) / 3} dB`}
            </text>
            <text x={width - SIDE + 6} y={4}>
              {30 * level}°
            </text>
          </g>
        ))}
        {ticks.map((timeMs) => (
          <text key={timeMs} x={x(timeMs)} y={HEIGHT - 3} textAnchor="middle">
            {utcMinute(timeMs)}
          </text>
        ))}
        <path d={line(samples.map(({ elevationDeg }) => Math.max(0, elevationDeg) / 90))} className={plots.track} />
        <path
          d={line(samples.map(({ signalDb }) => (signalDb === null ? null : (signalDb - lowDb) / spanDb)))}
          className={plots.signal}
        />
      </svg>
    </div>
  );
}
