/** Inputs that several contracts share. */
import { z } from "zod";
import type { Picture } from "../../../core/picture.ts";
import { findMode } from "../../../core/sstv/modes.ts";

/** Names a file that the studio has uploaded; `context.transfers.uploaded(id)` gives its path. */
export const uploadId = z.uuid();

export const pictureId = z.string().regex(/^[a-z0-9-]{1,64}$/);

export const modeId = z.string().refine(findMode, "There is no such mode.");

export const picture: z.ZodType<Picture, Picture> = z
  .object({ width: z.int().min(1), height: z.int().min(1), rgb: z.instanceof(Uint8Array) })
  .refine(({ width, height, rgb }) => rgb.length === width * height * 3, "The pixels do not fit the picture's size.");

export const audioChoice = z.object({
  deviceName: z.string().max(200).nullable(),
  channel: z.enum(["left", "right", "both"]),
});
