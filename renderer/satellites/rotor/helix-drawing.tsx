import type { Helix } from "../../../core/orbit/helix.ts";
import plots from "../plots.module.css";

const [WIDTH, HEIGHT, LEFT, RIGHT] = [568, 230, 96, 92];
const STEPS_PER_TURN = 36;

/** A side view, to scale, firing to the right. The near side of each turn is drawn bright. */
export function HelixDrawing({ helix, length }: { helix: Helix; length(metres: number): string }) {
  const scale = Math.min((WIDTH - LEFT - RIGHT) / helix.boomLength, (HEIGHT - 40) / helix.groundPlaneDiameter);
  const [radius, plane, boom] = [helix.diameter / 2, helix.groundPlaneDiameter / 2, helix.boomLength].map(
    (metres) => metres * scale,
  );
  const along = (turn: number) => (helix.feedGap + turn * helix.spacing) * scale;
  // On a right-hand screw laid across the page, the near threads lean like a backslash.
  const nearFirst = helix.sense === "right";
  const halfTurn = (half: number) =>
    Array.from({ length: STEPS_PER_TURN / 2 + 1 }, (_, step) => Math.min(helix.turns, half / 2 + step / STEPS_PER_TURN))
      .map(
        (turn, step) =>
          `${step === 0 ? "M" : "L"}${along(turn).toFixed(1)} ${(-radius * Math.cos(2 * Math.PI * turn)).toFixed(1)}`,
      )
      .join("");
  const side = (near: boolean) =>
    Array.from({ length: Math.ceil(2 * helix.turns) }, (_, half) =>
      (half % 2 === 0) === (near === nearFirst) ? halfTurn(half) : "",
    ).join("");
  return (
    <svg
      role="img"
      aria-label={`A ${helix.turns}-turn ${helix.sense}-hand helix`}
      className={plots.drawing}
      viewBox={`0 0 ${WIDTH} ${HEIGHT}`}
    >
      <g transform={`translate(${(WIDTH - boom) / 2} ${HEIGHT / 2})`}>
        <path d={side(false)} className={plots.track} opacity={0.35} />
        <path d={`M0 0H${boom}`} stroke="var(--line-strong)" strokeWidth={4} />
        <path d={`${side(true)}M0 ${-radius}H${along(0)}`} className={plots.track} />
        <path d={`M0 ${-plane}V${plane}`} stroke="var(--text-dim)" strokeWidth={4} />
        <path
          className={plots.dimension}
          d={`M-20 ${-plane}h8m-4 0V${plane}m-4 0h8 M${boom + 12} ${-radius}h8m-4 0V${radius}m-4 0h8 M${along(1)} ${-radius - 16}v8m0 -4H${along(2)}m0 -4v8 M4 ${radius + 10}v8m0 -4H${boom}m0 -4v8`}
        />
        <text x={-24} y={4} textAnchor="end">
          {length(helix.groundPlaneDiameter)}
        </text>
        <text x={boom + 24} y={4}>
          {length(helix.diameter)}
        </text>
        <text x={along(1)} y={-radius - 22}>
          {length(helix.spacing)}
        </text>
        <text x={boom / 2} y={radius + 32} textAnchor="middle">
          {length(helix.boomLength)}
        </text>
      </g>
    </svg>
  );
}
