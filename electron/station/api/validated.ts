import type { z } from "zod";
import { InputError } from "../../../core/input-error.ts";

const EXCESSES: Record<string, { unit: string; remedy: string }> = {
  string: { unit: " characters", remedy: "Shorten it." },
  array: { unit: " items", remedy: "Remove some." },
  number: { unit: "", remedy: "Choose a smaller number." },
};

/** A schema's own message is kept if it is a whole sentence; zod's are given the field's name. */
function inWords(issue: z.core.$ZodIssue): string {
  const { message, path } = issue;
  const own = message.endsWith(".");
  const excess = issue.code === "too_big" && EXCESSES[issue.origin];
  if (!excess || (own && !excess.unit)) return own || path.length === 0 ? message : `${path.join(".")}: ${message}.`;
  const cause = own ? message : `${path.join(".") || "That"} is over the limit of ${issue.maximum}${excess.unit}.`;
  return `${cause} ${excess.remedy}`;
}

export function validated<Schema extends z.ZodType>(schema: Schema, value: unknown): z.output<Schema> {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  throw new InputError(inWords(result.error.issues[0]));
}
