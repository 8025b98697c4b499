import { clamp } from "../../dsp/statistics.ts";
import { toDegrees, toRadians } from "../angles.ts";
import type { Direction } from "../observer.ts";
import type { RotorLimits } from "./limits.ts";

const MOST_CELLS_PER_STEP = 12;
const WIDEST_CELL_DEG = 2;
/** Just enough that, of two equally good paths, the one that turns less wins. */
const COST_PER_DEGREE_TURNED = 1e-3;

/**
 * Searches all the ways a rotor could move during a pass.
 *
 * At one azimuth the elevation motor sweeps a great circle, so the elevations that lie within some tolerance of the
 * satellite form one interval. Carried backwards from the end of the pass, those intervals give the corridor: every
 * pose from which the rest can still be flown within the tolerance. Overlap and flips need no rules of their own.
 */
export class Corridor {
  readonly #steps: number;
  readonly #cells: number;
  readonly #cellDeg: number;
  readonly #reachCells: number;
  readonly #reachElevationDeg: number;
  /** By step and azimuth cell: the elevation nearest to the satellite, and the cosine of the miss that remains. */
  readonly #bestElevation: Float32Array;
  readonly #cosMiss: Float64Array;
  readonly #low: Float32Array;
  readonly #high: Float32Array;

  constructor(
    private readonly track: Direction[],
    private readonly limits: RotorLimits,
    stepSeconds: number,
  ) {
    const reachDeg = limits.azimuthDegPerSecond * stepSeconds;
    this.#reachCells = Math.min(MOST_CELLS_PER_STEP, Math.ceil(reachDeg));
    this.#cellDeg = Math.min(WIDEST_CELL_DEG, reachDeg / this.#reachCells);
    this.#reachElevationDeg = limits.elevationDegPerSecond * stepSeconds;
    this.#steps = track.length;
    this.#cells = Math.floor((limits.maxAzimuthDeg - limits.minAzimuthDeg) / this.#cellDeg) + 1;
    const size = this.#steps * this.#cells;
    this.#cosMiss = new Float64Array(size);
    [this.#bestElevation, this.#low, this.#high] = [0, 1, 2].map(() => new Float32Array(size));
    const bearings = Float64Array.from({ length: this.#cells }, (_, cell) => toRadians(this.#azimuthOf(cell)));
    const [cosines, sines] = [bearings.map(Math.cos), bearings.map(Math.sin)];
    for (const [step, { azimuthDeg, elevationDeg }] of track.entries()) {
      const [up, level] = [Math.sin(toRadians(elevationDeg)), Math.cos(toRadians(elevationDeg))];
      const [north, east] = [level * Math.cos(toRadians(azimuthDeg)), level * Math.sin(toRadians(azimuthDeg))];
      for (let cell = 0, index = step * this.#cells; cell < this.#cells; cell++, index++) {
        const ahead = north * cosines[cell] + east * sines[cell];
        // Measured from the zenith, so that a satellite just under the far horizon lies past 180° and not near −180°.
        this.#bestElevation[index] = 90 - toDegrees(Math.atan2(ahead, up));
        this.#cosMiss[index] = Math.sqrt(up * up + ahead * ahead);
      }
    }
  }

  /** Marks out the corridor, and says whether any path fits in it. */
  narrowTo(toleranceDeg: number): boolean {
    const [cells, low, high, reach] = [this.#cells, this.#low, this.#high, this.#reachCells];
    const cosTolerance = Math.cos(toRadians(toleranceDeg));
    low.fill(Number.POSITIVE_INFINITY);
    high.fill(Number.NEGATIVE_INFINITY);
    for (let step = this.#steps - 1; step >= 0; step--) {
      let open = false;
      for (let cell = 0, index = step * cells; cell < cells; cell++, index++) {
        if (this.#cosMiss[index] < cosTolerance) continue;
        let from = this.limits.minElevationDeg;
        let to = this.limits.maxElevationDeg;
        if (step < this.#steps - 1) {
          let lowest = Number.POSITIVE_INFINITY;
          let highest = Number.NEGATIVE_INFINITY;
          const last = index + cells + Math.min(reach, cells - 1 - cell);
          for (let next = index + cells - Math.min(reach, cell); next <= last; next++) {
            if (low[next] < lowest) lowest = low[next];
            if (high[next] > highest) highest = high[next];
          }
          from = Math.max(from, lowest - this.#reachElevationDeg);
          to = Math.min(to, highest + this.#reachElevationDeg);
          if (from > to) continue;
        }
        const halfDeg = toDegrees(Math.acos(clamp(cosTolerance / this.#cosMiss[index], -1, 1)));
        from = Math.max(from, this.#bestElevation[index] - halfDeg);
        to = Math.min(to, this.#bestElevation[index] + halfDeg);
        if (from > to) continue;
        low[index] = from;
        high[index] = to;
        open = true;
      }
      if (!open) return false;
    }
    return true;
  }

  /**
   * The path through the corridor with the least total `loss` of its pointing errors, or null if none gets through.
   * While the miss exceeds `hopelessDeg` the antenna waits at the satellite's elevation, ready for when it comes round.
   */
  cheapestPath(loss: (errorDeg: number) => number, hopelessDeg: number): Direction[] | null {
    const [cells, reach] = [this.#cells, this.#reachCells];
    const elevations = new Float32Array(this.#low.length);
    const cameFrom = new Int16Array(this.#low.length);
    let costs = new Float64Array(cells);
    for (let step = 0; step < this.#steps; step++) {
      const nextCosts = new Float64Array(cells).fill(Number.POSITIVE_INFINITY);
      for (let cell = 0, index = step * cells; cell < cells; cell++, index++) {
        if (this.#low[index] > this.#high[index]) continue;
        let ideal = clamp(this.#bestElevation[index], this.#low[index], this.#high[index]);
        if (this.#errorDeg(index, ideal) > hopelessDeg) {
          ideal = clamp(this.track[step].elevationDeg, this.#low[index], this.#high[index]);
        }
        const idealLoss = loss(this.#errorDeg(index, ideal));
        for (let source = Math.max(0, cell - reach); source <= Math.min(cells - 1, cell + reach); source++) {
          const before = costs[source] + Math.abs(cell - source) * this.#cellDeg * COST_PER_DEGREE_TURNED;
          if (before + idealLoss >= nextCosts[cell]) continue;
          const was = step === 0 ? ideal : elevations[index - cells - cell + source];
          const elevation = clamp(ideal, was - this.#reachElevationDeg, was + this.#reachElevationDeg);
          if (elevation < this.#low[index] - 1e-3 || elevation > this.#high[index] + 1e-3) continue;
          const cost = before + (elevation === ideal ? idealLoss : loss(this.#errorDeg(index, elevation)));
          if (cost >= nextCosts[cell]) continue;
          nextCosts[cell] = cost;
          elevations[index] = elevation;
          cameFrom[index] = source;
        }
      }
      costs = nextCosts;
    }
    let cell = costs.reduce((best, cost, index) => (cost < costs[best] ? index : best), 0);
    if (!Number.isFinite(costs[cell])) return null;
    const path: Direction[] = [];
    for (let step = this.#steps - 1; step >= 0; cell = cameFrom[step-- * cells + cell]) {
      path.push({ azimuthDeg: this.#azimuthOf(cell), elevationDeg: elevations[step * cells + cell] });
    }
    return path.reverse();
  }

  #azimuthOf(cell: number): number {
    return this.limits.minAzimuthDeg + cell * this.#cellDeg;
  }

  #errorDeg(index: number, elevationDeg: number): number {
    const cosine = this.#cosMiss[index] * Math.cos(toRadians(elevationDeg - this.#bestElevation[index]));
    return toDegrees(Math.acos(Math.min(1, cosine)));
  }
}
