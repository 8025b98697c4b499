import { HOUR_MS } from "../../../core/clock.ts";
import { attempt } from "../../../core/fault.ts";
import { InputError } from "../../../core/input-error.ts";
import type { Place } from "../../../core/orbit/earth.ts";
import { type Coordinates, locatorToCoordinates } from "../../../core/orbit/locator.ts";
import type { TimeSpan } from "../../../core/orbit/passes.ts";
import type { RotorLimits } from "../../../core/orbit/rotor/limits.ts";
import { type Axis, typedCoordinate } from "../../../core/orbit/typed-coordinate.ts";
import { typedMoment } from "../../../core/typed-time.ts";

export interface PassOptions {
  elements: string;
  sat: string;
  lat?: string;
  lon?: string;
  locator?: string;
  alt: string;
  from?: string;
  hours: string;
  minElevation: string;
  sharedWith?: string;
  rotor?: string;
  slew?: string;
  json?: boolean;
}

const MOST_HOURS = 366 * 24;

export function numberBetween(what: string, text: string, low: number, high: number): number {
  const value = text.trim() === "" ? Number.NaN : Number(text.replace("−", "-"));
  if (value >= low && value <= high) return value;
  throw new InputError(`${what} must be a number from ${low} to ${high}, with a point for decimals; it is "${text}".`);
}

export function locatorOption(flag: string, text: string): Coordinates {
  const place = locatorToCoordinates(text);
  if (!place) throw new InputError(`${flag} must be a Maidenhead locator such as FN31pr; it is "${text}".`);
  return place;
}

function coordinateOption(flag: string, text: string, axis: Axis): number {
  try {
    return typedCoordinate(text, axis);
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${flag} ${error.message}`) : error;
  }
}

export function stationPlace({ lat, lon, locator, alt }: PassOptions): Place {
  const altitudeKm = numberBetween("--alt", alt, -500, 50_000) / 1000;
  if (locator !== undefined && lat === undefined && lon === undefined) {
    return { ...locatorOption("--locator", locator), altitudeKm };
  }
  if (locator !== undefined || lat === undefined || lon === undefined) {
    throw new InputError("Say where the station is, with either --lat and --lon, or --locator.");
  }
  return {
    latitudeDeg: coordinateOption("--lat", lat, "latitude"),
    longitudeDeg: coordinateOption("--lon", lon, "longitude"),
    altitudeKm,
  };
}

export function timeSpan({ from, hours }: PassOptions): TimeSpan {
  const fromMs = from === undefined || from === "now" ? Date.now() : parseTime(from);
  return { fromMs, toMs: fromMs + numberBetween("--hours", hours, 0.01, MOST_HOURS) * HOUR_MS };
}

function parseTime(text: string): number {
  const { dayMs, clockMs = 0 } = attempt(() => typedMoment(text), InputError) ?? {};
  if (dayMs === undefined) throw new InputError(`--from must be a time such as 2026-04-27T18:30:00Z; it is "${text}".`);
  return dayMs + clockMs;
}

export function rotorLimits({ rotor, slew }: PassOptions): RotorLimits | null {
  if (rotor === undefined && slew !== undefined)
    throw new InputError("--slew needs --rotor, such as --rotor 0:450:180.");
  if (rotor === undefined) return null;
  const [range, speeds] = [rotor.split(":"), (slew ?? "6:2.7").split(":")];
  if (range.length !== 3) throw new InputError(`--rotor takes AZMIN:AZMAX:ELMAX, such as 0:450:180; it is "${rotor}".`);
  if (speeds.length !== 2)
    throw new InputError(`--slew takes AZ:EL in degrees a second, such as 6:2.7; it is "${slew}".`);
  const minAzimuthDeg = numberBetween("AZMIN in --rotor", range[0], -360, 360);
  return {
    minAzimuthDeg,
    maxAzimuthDeg: numberBetween("AZMAX in --rotor", range[1], minAzimuthDeg + 1, 720),
    minElevationDeg: 0,
    maxElevationDeg: numberBetween("ELMAX in --rotor", range[2], 0, 180),
    azimuthDegPerSecond: numberBetween("AZ in --slew", speeds[0], 0.1, 360),
    elevationDegPerSecond: numberBetween("EL in --slew", speeds[1], 0.1, 360),
  };
}
