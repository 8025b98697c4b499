/** What is laid over a picture. Places and sizes are fractions of the frame, so a template suits every mode. */
import { z } from "zod";

export const FONT_IDS = ["bold", "block", "narrow", "slab", "script", "plain", "mono"] as const;
export type FontId = (typeof FONT_IDS)[number];

export const MOST_LAYERS = 40;
export const LONGEST_TEXT = 400;
export const LONGEST_NAME = 40;

export const documentId = z.string().regex(/^[a-z0-9-]{1,64}$/);
const colour = z.string().regex(/^#[0-9a-f]{6}$/);
const place = z.number().min(-4).max(4);
const extent = z.number().min(0.005).max(4);

const common = {
  id: documentId,
  x: place,
  y: place,
  width: extent,
  height: extent,
  /** Degrees clockwise about the centre. */
  rotation: z.number().min(-180).max(180).default(0),
  opacity: z.number().min(0).max(1).default(1),
  /** In hundredths of the frame's height. */
  outline: z.number().min(0).max(5).default(0),
  outlineColour: colour.default("#000000"),
  shadow: z.boolean().default(false),
};

export const layer = z.discriminatedUnion("kind", [
  z.object({
    ...common,
    kind: z.literal("text"),
    /** It is wrapped, and drawn as large as its box allows. */
    text: z.string().max(LONGEST_TEXT),
    font: z.enum(FONT_IDS).default("bold"),
    /** A family on the operator's computer. `font` stands in where it is missing. */
    systemFont: z
      .string()
      .regex(/^[^"\\\p{Cc}]{1,100}$/u)
      .optional(),
    align: z.enum(["left", "centre", "right"]).default("centre"),
    colour: colour.default("#ffffff"),
    /** The colour at the foot of the letters, for a gradient. */
    lowerColour: colour.nullable().default(null),
  }),
  z.object({
    ...common,
    kind: z.literal("shape"),
    shape: z.enum(["box", "rounded", "ellipse", "fade"]).default("box"),
    colour: colour.default("#000000"),
  }),
  z.object({ ...common, kind: z.literal("picture"), stockId: documentId }),
  /** The picture that is being answered. */
  z.object({ ...common, kind: z.literal("inset") }),
]);

const layers = z.array(layer).max(MOST_LAYERS);

/** Layers are listed from back to front. */
export const template = z.object({ id: documentId, name: z.string().trim().min(1).max(LONGEST_NAME), layers });

export type Layer = z.output<typeof layer>;
export type TextLayer = Extract<Layer, { kind: "text" }>;
export type Template = z.output<typeof template>;
