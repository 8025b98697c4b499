import { z } from "zod";
import type { Direction } from "../observer.ts";
import type { RotorLimits } from "./limits.ts";

const ROTOR_KINDS = ["none", "gs-232a", "gs-232b", "easycomm", "rot2prog", "rotctld", "simulated"] as const;
export type RotorKind = (typeof ROTOR_KINDS)[number];

const between = (what: string, low: number, high: number, unit = "°") => {
  const message = `${what} must be from ${low} to ${high}${unit}.`;
  return z.number(message).min(low, message).max(high, message);
};

/**
 * Angles are as the controller shows them: its reading is the true direction plus the offset.
 * The default limits are those that harm no mount or cable.
 */
export const rotorConfigSchema = z
  .object({
    kind: z.enum(ROTOR_KINDS).default("none"),
    path: z.string().trim().max(200).default(""),
    baudRate: z.int().min(300).max(921_600).default(9600),
    host: z.string().trim().max(200).default("127.0.0.1"),
    port: z.int().min(1).max(65_535).default(4533),
    minAzimuthDeg: between("The lowest azimuth", -360, 360).default(0),
    maxAzimuthDeg: between("The highest azimuth", -180, 720).default(360),
    minElevationDeg: between("The lowest elevation", -20, 89).default(0),
    maxElevationDeg: between("The highest elevation", 0, 200).default(90),
    azimuthDegPerSecond: between("The azimuth speed", 0.1, 360, "°/s").default(6),
    elevationDegPerSecond: between("The elevation speed", 0.1, 360, "°/s").default(2.7),
    azimuthOffsetDeg: between("The azimuth offset", -180, 180).default(0),
    elevationOffsetDeg: between("The elevation offset", -45, 45).default(0),
    beamWidthDeg: between("The beam width", 1, 180).default(40),
    /** Whether to turn the long way round an end stop when that keeps the satellite in the beam for longer. */
    swingAtStop: z.boolean().default(false),
    parkAfterPass: z.boolean().default(true),
    parkAzimuthDeg: between("The park azimuth", -360, 720).default(0),
    parkElevationDeg: between("The park elevation", -20, 200).default(0),
  })
  .refine((rotor) => rotor.maxAzimuthDeg > rotor.minAzimuthDeg, "The highest azimuth must lie above the lowest.")
  .refine(
    (rotor) => rotor.maxElevationDeg >= rotor.minElevationDeg,
    "The highest elevation must not lie below the lowest.",
  );

export type RotorConfig = z.infer<typeof rotorConfigSchema>;

export const toController = (pose: Direction, config: RotorConfig): Direction => ({
  azimuthDeg: pose.azimuthDeg + config.azimuthOffsetDeg,
  elevationDeg: pose.elevationDeg + config.elevationOffsetDeg,
});

export const fromController = (reading: Direction, config: RotorConfig): Direction => ({
  azimuthDeg: reading.azimuthDeg - config.azimuthOffsetDeg,
  elevationDeg: reading.elevationDeg - config.elevationOffsetDeg,
});

/** The limits as true directions, which is how passes are planned. */
export const trueLimits = (config: RotorConfig): RotorLimits => ({
  minAzimuthDeg: config.minAzimuthDeg - config.azimuthOffsetDeg,
  maxAzimuthDeg: config.maxAzimuthDeg - config.azimuthOffsetDeg,
  minElevationDeg: config.minElevationDeg - config.elevationOffsetDeg,
  maxElevationDeg: config.maxElevationDeg - config.elevationOffsetDeg,
  azimuthDegPerSecond: config.azimuthDegPerSecond,
  elevationDegPerSecond: config.elevationDegPerSecond,
});
