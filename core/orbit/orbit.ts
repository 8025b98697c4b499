import { json2satrec, type SatRec, sgp4 } from "satellite.js";
import { DAY_MS } from "../clock.ts";
import { type Place, SPIN_RADIANS_PER_SECOND, siderealRadians, type Vector, vectorToPlace } from "./earth.ts";
import type { Elements } from "./elements/elements.ts";

export interface OrbitState {
  positionKm: Vector;
  velocityKmPerSecond: Vector;
}

/** A satellite's motion by SGP4. Times are Unix milliseconds. Null means that it has decayed by then. */
export class Orbit {
  readonly periodMs: number;
  readonly #model: SatRec;

  constructor(readonly elements: Elements) {
    this.periodMs = DAY_MS / elements.revolutionsPerDay;
    this.#model = json2satrec({
      OBJECT_NAME: elements.name,
      OBJECT_ID: "",
      NORAD_CAT_ID: elements.catalogNumber,
      ELEMENT_SET_NO: 0,
      EPOCH: toMicrosecondIso(elements.epochMs),
      MEAN_MOTION: elements.revolutionsPerDay,
      ECCENTRICITY: elements.eccentricity,
      INCLINATION: elements.inclinationDeg,
      RA_OF_ASC_NODE: elements.ascendingNodeDeg,
      ARG_OF_PERICENTER: elements.perigeeArgumentDeg,
      MEAN_ANOMALY: elements.meanAnomalyDeg,
      BSTAR: elements.bstar,
      MEAN_MOTION_DOT: 0,
      MEAN_MOTION_DDOT: 0,
    });
  }

  /** In SGP4's own frame, which does not turn with the earth (true equator, mean equinox). */
  inertialStateAt(timeMs: number): OrbitState | null {
    const minutes = (timeMs - this.elements.epochMs) / 60_000;
    // Long after re-entry the drag polynomial passes through zero, and the model flies again on a made-up orbit.
    const { cc1, d2, d3, d4, isimp } = this.#model;
    const shrinkage = minutes * (cc1 + (isimp === 1 ? 0 : minutes * (d2 + minutes * (d3 + minutes * d4))));
    const state = shrinkage < 1 ? sgp4(this.#model, minutes) : null;
    if (!state || Number.isNaN(state.position.x)) return null;
    return { positionKm: state.position, velocityKmPerSecond: state.velocity };
  }

  /** In the earth-fixed frame of earth.ts; the velocity is the one seen from the turning ground. */
  stateAt(timeMs: number): OrbitState | null {
    const inertial = this.inertialStateAt(timeMs);
    if (!inertial) return null;
    const { positionKm: r, velocityKmPerSecond: v } = inertial;
    const turn = siderealRadians(timeMs);
    const cos = Math.cos(turn);
    const sin = Math.sin(turn);
    const x = cos * r.x + sin * r.y;
    const y = cos * r.y - sin * r.x;
    return {
      positionKm: { x, y, z: r.z },
      velocityKmPerSecond: {
        x: cos * v.x + sin * v.y + SPIN_RADIANS_PER_SECOND * y,
        y: cos * v.y - sin * v.x - SPIN_RADIANS_PER_SECOND * x,
        z: v.z,
      },
    };
  }

  /** The point under the satellite, and its height. */
  placeAt(timeMs: number): Place | null {
    const state = this.stateAt(timeMs);
    return state && vectorToPlace(state.positionKm);
  }
}

function toMicrosecondIso(timeMs: number): string {
  const wholeMs = Math.floor(timeMs);
  const microseconds = Math.min(999, Math.round((timeMs - wholeMs) * 1000));
  return new Date(wholeMs).toISOString().replace("Z", `${String(microseconds).padStart(3, "0")}Z`);
}
