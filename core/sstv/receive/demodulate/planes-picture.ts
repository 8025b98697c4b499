import { blankPicture, type Picture } from "../../../picture.ts";
import type { Mode } from "../../mode.ts";
import { type Planes, toPicture } from "../../planes.ts";
import type { RowRange } from "../reception.ts";

/** The whole picture, black outside the received rows. */
export function pictureOfRows(mode: Mode, planes: Planes, { first, end }: RowRange): Picture {
  const picture = blankPicture(mode.width, mode.height);
  if (end > first) picture.rgb.set(toPicture(mode, planes, first, end).rgb, first * mode.width * 3);
  return picture;
}
