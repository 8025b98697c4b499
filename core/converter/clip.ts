import type { Picture } from "../picture.ts";

/** A short piece of converted video for the screen: one picture for each field. */
export interface Clip {
  fields: Picture[];
  fieldsPerSecond: number;
  aspect: number;
  /** Against the right answer, which is known for the test scene alone. */
  psnrDb: number | null;
}
