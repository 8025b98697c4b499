import type { z } from "zod";
import { InputError } from "../../../core/input-error.ts";

/** A schema's own message is shown as it is if it is a whole sentence; zod's are prefixed with the field's name. */
export function validated<Schema extends z.ZodType>(schema: Schema, value: unknown): z.output<Schema> {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const { message, path } = result.error.issues[0];
  throw new InputError(message.endsWith(".") || path.length === 0 ? message : `${path.join(".")}: ${message}.`);
}
