import { HOUR_MS } from "../../core/clock.ts";
import { clamp } from "../../core/dsp/statistics.ts";
import { isDue, type ScheduledPass } from "../../core/orbit/schedule.ts";
import { useLive, useSettings } from "../station/api.ts";
import { useNow } from "../station/clock.ts";
import { utcMinute } from "../ui/format.ts";
import { Panel } from "../ui/index.ts";
import { useSize } from "../ui/use-size.ts";
import plots from "./plots.module.css";
import styles from "./satellites.module.css";
import { choosePass } from "./view.ts";
import { degrees, nameOf } from "./words.ts";

const SPAN_MS = 24 * HOUR_MS;
const [LABELS, AXIS, MOST_ROWS] = [88, 16, 8];
const ROW_PX = { least: 14, most: 56 };

/** A day of passes, a row for each satellite. A bar is as tall as its pass is high. The list does the same by keyboard. */
export function Timeline({ shown }: { shown: ScheduledPass }) {
  const { passes } = useLive("passes", "outlook");
  const [{ satellites }] = useSettings("passes");
  const [ref, { width, height: room }] = useSize();
  const nowMs = useNow(30_000);
  const startMs = nowMs + Math.max(0, Math.floor((shown.aosMs - nowMs) / SPAN_MS)) * SPAN_MS;
  const x = (timeMs: number) => LABELS + (width - LABELS) * clamp((timeMs - startMs) / SPAN_MS, 0, 1);
  const bySatellite = Map.groupBy(
    passes.filter((pass) => pass.losMs > startMs && pass.aosMs < startMs + SPAN_MS),
    (pass) => pass.catalogNumber,
  );
  const rows = satellites.map(({ catalogNumber }) => catalogNumber).filter((number) => bySatellite.has(number));
  const rowPx = clamp(Math.floor((room - AXIS) / (rows.length || 1)), ROW_PX.least, ROW_PX.most);
  const firstTickMs = Math.ceil(startMs / (3 * HOUR_MS)) * 3 * HOUR_MS;
  return (
    <Panel title="Timeline" untitled className={styles.timeline}>
      <div
        ref={ref}
        className={plots.rows}
        style={{ minHeight: AXIS + Math.min(rows.length, MOST_ROWS) * ROW_PX.least }}
      >
        <svg
          role="img"
          aria-label="A day of passes"
          className={plots.plot}
          display="block"
          width={width}
          height={AXIS + rows.length * rowPx}
        >
          <text y={9}>
            {startMs === nowMs ? "Next 24 h, UTC" : `In ${Math.round((startMs - nowMs) / HOUR_MS)} h, UTC`}
          </text>
          {Array.from({ length: 8 }, (_, step) => firstTickMs + step * 3 * HOUR_MS).map((tickMs) => (
            <g key={tickMs} transform={`translate(${x(tickMs)})`}>
              <path d={`M0 0V${AXIS + rows.length * rowPx}`} className={plots.grid} />
              {x(tickMs) < width - 32 && (
                <text x={3} y={9}>
                  {utcMinute(tickMs)}
                </text>
              )}
            </g>
          ))}
          {rows.map((number, row) => (
            <g key={number} transform={`translate(0 ${AXIS + (row + 1) * rowPx - 1})`}>
              <text y={-2}>{nameOf(satellites, number).slice(0, 14)}</text>
              <path d={`M${LABELS} 0H${width}`} className={plots.grid} />
              {width > 0 &&
                bySatellite.get(number)?.map((pass) => {
                  const height = 2 + ((rowPx - 4) * pass.maxElevationDeg) / 90;
                  return (
                    // biome-ignore lint/a11y/noStaticElementInteractions: a short cut for the pointer; the list has the same passes
                    <rect
                      key={pass.aosMs}
                      x={x(pass.aosMs)}
                      y={-height}
                      width={Math.max(4, x(pass.losMs) - x(pass.aosMs))}
                      height={height}
                      rx={1}
                      className={plots.bar}
                      data-armed={isDue(pass)}
                      data-shown={pass === shown}
                      onClick={() => choosePass(pass)}
                    >
                      <title>{`${utcMinute(pass.aosMs)}, ${degrees(pass.maxElevationDeg)}`}</title>
                    </rect>
                  );
                })}
            </g>
          ))}
        </svg>
      </div>
    </Panel>
  );
}
