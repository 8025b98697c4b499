import { z } from "zod";
import { HIGHEST_HZ } from "./frequency.ts";
import { sequencerStepSchema } from "./rig-config.ts";

const hertz = z.int().min(0).max(HIGHEST_HZ);

export const transverterSchema = z
  .object({
    name: z.string().trim().min(1, "Give it a name.").max(60),
    /** A rig cannot tell whether 28 MHz goes to an antenna or to a transverter, so the operator says. */
    switchedIn: z.boolean().default(false),
    direction: z.enum(["both", "transmit", "receive"]).default("both"),
    /** The band on the air. */
    lowHz: hertz,
    highHz: hertz,
    /** The local oscillator: on the air minus on the dial. */
    offsetHz: z.int().min(-HIGHEST_HZ).max(HIGHEST_HZ),
    /** The most of the rig's power that may reach it. Null where an attenuator or a low-level output sees to that. */
    driveLimitPercent: z.int().min(1).max(100).nullable().default(null),
    sequencer: z.array(sequencerStepSchema).max(6).default([]),
  })
  .refine(({ lowHz, highHz }) => lowHz < highHz, "The band must end above where it begins.")
  .refine(({ lowHz, offsetHz }) => lowHz > offsetHz, "The local oscillator must lie below the band.");
export type Transverter = z.infer<typeof transverterSchema>;
export type Leg = "transmit" | "receive";

export const inUseFor = (leg: Leg, transverters: Transverter[]): Transverter[] =>
  transverters.filter(({ switchedIn, direction }) => switchedIn && (direction === "both" || direction === leg));

const covers = ({ lowHz, highHz }: Transverter, hz: number) => hz >= lowHz && hz <= highHz;

/** The transverter that a dial frequency goes through, if any. */
export const behindDial = (dialHz: number, inUse: Transverter[]): Transverter | undefined =>
  inUse.find((transverter) => covers(transverter, dialHz + transverter.offsetHz));

export const trueFrequency = (dialHz: number, inUse: Transverter[]): number =>
  dialHz + (behindDial(dialHz, inUse)?.offsetHz ?? 0);

export const dialFrequency = (trueHz: number, inUse: Transverter[]): number =>
  trueHz - (inUse.find((transverter) => covers(transverter, trueHz))?.offsetHz ?? 0);
