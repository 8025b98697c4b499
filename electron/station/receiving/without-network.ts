import { basename } from "node:path";
import { InputError } from "../../../core/input-error.ts";
import { toPng } from "../../media/png.ts";
import type { KeptAudio } from "../../store/kept-audio.ts";
import type { Download } from "../../store/transfers.ts";
import type { StationParts } from "../feature.ts";

/** Lets the operator see what the neural network has changed. It takes seconds, and is seldom asked for, so none is kept. */
export async function withoutNetwork(
  { core, pictures, transfers }: StationParts,
  audio: KeptAudio,
  id: string,
): Promise<Download> {
  const { stackedFrom, file } = pictures.require(id);
  const keptOf = async (each: string) => ({ ...(await audio.open(each)), trim: pictures.require(each).trim });
  if (stackedFrom.some((each) => !pictures.get(each)))
    throw new InputError(
      "A reception that this picture was stacked from has been deleted, so it cannot be drawn again.",
    );
  const drawn =
    stackedFrom.length > 0
      ? (
          await core.run("redrawing", "drawStacked", {
            kept: await Promise.all(stackedFrom.map(keptOf)),
            neural: false,
          })
        )?.rendering
      : await core.run("redrawing", "drawRestored", { ...(await keptOf(id)), neural: false });
  if (!drawn)
    throw new InputError("The receptions that this picture was stacked from no longer match. Stack them again.");
  return transfers.offer(basename(file), await toPng(drawn.picture));
}
