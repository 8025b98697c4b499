import { z } from "zod";
import { HIGHEST_HZ } from "./frequency.ts";
import { sequencerStepSchema } from "./rig-config.ts";

const hertz = z.int().min(0).max(HIGHEST_HZ);

export const transverterSchema = z.object({
  name: z.string().trim().max(60),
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
});
export type Transverter = z.infer<typeof transverterSchema>;
export type Leg = "transmit" | "receive";

export const TRANSVERTER_PRESETS: Transverter[] = [
  { name: "10 m rig on 2 m", lowHz: 144e6, highHz: 146e6, offsetHz: 116e6, driveLimitPercent: 5 },
  // The downlink is heard directly on 10 m, and only the uplink is converted.
  {
    name: "AO-7 mode A uplink",
    direction: "transmit",
    lowHz: 145.8e6,
    highHz: 146e6,
    offsetHz: 116e6,
    driveLimitPercent: 5,
  },
  { name: "10 m rig on 70 cm", lowHz: 435e6, highHz: 437e6, offsetHz: 407e6, driveLimitPercent: 5 },
  {
    name: "QO-100 uplink from 70 cm",
    direction: "transmit",
    lowHz: 2400e6,
    highHz: 2400.5e6,
    offsetHz: 1968e6,
    driveLimitPercent: 5,
  },
  { name: "QO-100 downlink on 2 m", direction: "receive", lowHz: 10_489.5e6, highHz: 10_490e6, offsetHz: 10_345e6 },
  { name: "QO-100 downlink from an LNB", direction: "receive", lowHz: 10_489.5e6, highHz: 10_490e6, offsetHz: 9750e6 },
].map((preset) => transverterSchema.parse(preset));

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
