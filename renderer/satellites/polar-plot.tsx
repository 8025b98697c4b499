import { toRadians } from "../../core/orbit/angles.ts";
import type { Direction } from "../../core/orbit/observer.ts";
import { useSize } from "../ui/use-size.ts";
import styles from "./plots.module.css";

interface PolarPlotProps {
  label: string;
  track?: Direction[];
  /** The part of the track that a second station shares. */
  shared?: Direction[];
  /** The rotor's planned path. */
  plan?: Direction[];
  satellite?: Direction | null;
  antenna?: (Direction & { beamWidthDeg: number; stale: boolean }) | null;
}

const MARGIN = 15;

/** The sky as on a map: north at the top, the zenith in the middle. A flipped pose lands where it points. */
export function PolarPlot({ label, track = [], shared = [], plan = [], satellite, antenna }: PolarPlotProps) {
  const [ref, { width, height }] = useSize();
  const size = Math.min(width, height);
  const radius = Math.max(0, size / 2 - MARGIN);
  const at = ({ azimuthDeg, elevationDeg }: Direction) => {
    const reach = (radius * (90 - elevationDeg)) / 90;
    return { cx: reach * Math.sin(toRadians(azimuthDeg)), cy: -reach * Math.cos(toRadians(azimuthDeg)) };
  };
  const points = (path: Direction[]) =>
    path
      .map(at)
      .map(({ cx, cy }) => `${cx.toFixed(1)},${cy.toFixed(1)}`)
      .join(" ");
  const [beforeEnd, end] = track.slice(-2).map(at);
  return (
    <div ref={ref} className={styles.fill}>
      <svg
        role="img"
        aria-label={label}
        className={styles.plot}
        width={size}
        height={size}
        viewBox={`${-size / 2} ${-size / 2} ${size} ${size}`}
      >
        <circle r={radius} className={styles.disc} />
        <path d={`M${-radius} 0H${radius}M0 ${-radius}V${radius}`} className={styles.grid} />
        {[30, 60].map((elevationDeg) => (
          <g key={elevationDeg}>
            <circle r={(radius * (90 - elevationDeg)) / 90} className={styles.grid} />
            <text x={3} y={(radius * (90 - elevationDeg)) / 90 - 3}>
              {elevationDeg}°
            </text>
          </g>
        ))}
        {["N", "E", "S", "W"].map((point, quarter) => {
          const [x, y] = [Math.sin((quarter * Math.PI) / 2), -Math.cos((quarter * Math.PI) / 2)];
          return (
            <text key={point} x={x * (radius + 9)} y={y * (radius + 9) + 4} textAnchor="middle">
              {point}
            </text>
          );
        })}
        <clipPath id="sky-disc">
          <circle r={radius} />
        </clipPath>
        {antenna && (
          <g className={styles.beam} data-stale={antenna.stale}>
            <circle {...at(antenna)} r={(radius * antenna.beamWidthDeg) / 180} clipPath="url(#sky-disc)" />
            <path d={`M${at(antenna).cx - 7} ${at(antenna).cy}h14m-7 -7v14`} />
          </g>
        )}
        <polyline points={points(shared)} className={styles.shared} />
        <polyline points={points(track)} className={styles.track} />
        <polyline points={points(plan)} className={styles.plan} />
        {end && (
          <path
            d="M-8 -4L1 0L-8 4z"
            className={styles.satellite}
            transform={`translate(${end.cx} ${end.cy}) rotate(${(Math.atan2(end.cy - beforeEnd.cy, end.cx - beforeEnd.cx) * 180) / Math.PI})`}
          />
        )}
        {satellite && satellite.elevationDeg > -0.5 && <circle {...at(satellite)} r={5} className={styles.satellite} />}
      </svg>
    </div>
  );
}
