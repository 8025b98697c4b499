import { z } from "zod";
import { DEFAULT_PORTS } from "./default-ports.ts";

export const RIG_KINDS = ["none", "hamlib", "rigctld", "flrig", "icom", "kenwood", "yaesu", "ft817"] as const;
export type RigKind = (typeof RIG_KINDS)[number];

const serialPath = z.string().trim().max(260).default("");

/** How to reach a rig. Fields that its kind does not use are kept, so trying another kind loses nothing. */
export const rigConfigSchema = z.object({
  kind: z.enum(RIG_KINDS).default("none"),
  /** A row of the table of models. Without one, the radio is asked what it is. */
  model: z.string().max(40).nullable().default(null),
  path: serialPath,
  baudRate: z.int().min(300).max(921_600).default(9600),
  /** Where the CAT port's lines rest. Low unless asked, because on many cables a high line is PTT. */
  rtsHigh: z.boolean().default(false),
  dtrHigh: z.boolean().default(false),
  civAddress: z.int().min(1).max(0xdf).default(0x94),
  hamlibModel: z.int().min(1).max(99_999).default(1),
  host: z.string().trim().min(1).max(253).default("127.0.0.1"),
  port: z.int().min(1).max(65_535).default(DEFAULT_PORTS.rigctld),
  /** Key with the rear or USB audio input rather than the microphone, on a rig whose model leaves that open. */
  dataPtt: z.boolean().default(false),
  /** The interface is wired to the microphone socket of a rig that would otherwise be keyed for its data input. */
  micPtt: z.boolean().default(false),
});
export type RigConfig = z.infer<typeof rigConfigSchema>;

export const pttConfigSchema = z.object({
  method: z.enum(["vox", "cat", "rts", "dtr"]).default("vox"),
  path: serialPath,
  /** The line is low to transmit. */
  inverted: z.boolean().default(false),
  /** Some interfaces draw their power from the line that does not key. */
  otherLineHigh: z.boolean().default(false),
});
export type PttConfig = z.infer<typeof pttConfigSchema>;

/** One relay of a transverter's sequence. */
export const sequencerStepSchema = z.object({
  name: z.string().trim().max(40).default("Relay"),
  path: serialPath,
  line: z.enum(["rts", "dtr"]).default("rts"),
  inverted: z.boolean().default(false),
  /** The wait between this step and the next, in both directions. */
  settleMs: z.int().min(0).max(2000).default(50),
});
export type SequencerStep = z.infer<typeof sequencerStepSchema>;
