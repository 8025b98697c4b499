import { InputError } from "../../input-error.ts";

export const MAX_PICTURE_PIXELS = 120e6;
export const MAX_PICTURE_BYTES = 150e6;

export const pictureTooHeavy = (name: string): InputError =>
  new InputError(`${name} is over the limit of ${MAX_PICTURE_BYTES / 1e6} MB for a picture. Shrink it first.`);
