import { InputError } from "../../../core/input-error.ts";
import { restorationName } from "../../../core/sstv/receive/restore/identifier.ts";
import { looksAlike } from "../../../core/sstv/receive/stack/fingerprint.ts";
import type { KeptAudio } from "../../store/kept-audio.ts";
import type { StoredPicture } from "../../store/picture-details.ts";
import type { StationParts } from "../feature.ts";
import { MAX_STACKED } from "./contract.ts";

const isSimulated = ({ source }: StoredPicture) => source === "simulated";

function areAlike(a: StoredPicture, b: StoredPicture): boolean {
  if (!a.fingerprint || !b.fingerprint || a.modeId !== b.modeId || isSimulated(a) !== isSimulated(b)) return false;
  return looksAlike(Buffer.from(a.fingerprint, "base64"), Buffer.from(b.fingerprint, "base64"));
}

const clearestFirst = (pictures: StoredPicture[]) => pictures.toSorted((a, b) => (b.snrDb ?? 0) - (a.snrDb ?? 0));

/** Merges several receptions of one picture into a new one. The receptions are kept. */
export class Stacking {
  constructor(
    private readonly parts: Pick<StationParts, "core" | "pictures" | "settings">,
    private readonly audio: KeptAudio,
  ) {}

  /** Other receptions that seem to show this picture. The stack itself makes sure. */
  lookAlikes(id: string): StoredPicture[] {
    const picture = this.parts.pictures.get(id);
    if (!picture?.hasAudio) return [];
    return clearestFirst(this.audio.neighboursOf(picture).filter((other) => areAlike(picture, other))).slice(
      0,
      MAX_STACKED - 1,
    );
  }

  /** Undefined if no two of them show the same picture. */
  async stack(ids: string[], signal?: AbortSignal): Promise<StoredPicture | undefined> {
    const { core, pictures, settings } = this.parts;
    const { neural } = settings.get("receiving");
    const given = [...new Set(ids)].map((id) => pictures.require(id));
    if (new Set(given.map(isSimulated)).size > 1)
      throw new InputError("Simulated pictures cannot be stacked with real ones.");
    const kept = await Promise.all(given.map(async ({ id, trim }) => ({ ...(await this.audio.open(id)), trim })));
    const stacked = await core.run("redrawing", "drawStacked", { kept, neural }, { signal });
    if (!stacked) return undefined;

    const used = clearestFirst(stacked.used.map((index) => given[index]));
    const { picture, report, lostRows } = stacked.rendering;
    const {
      kind,
      source,
      sourceName,
      timeMs,
      modeId,
      modeName,
      aspect,
      frequencyHz,
      rigMode,
      satellite,
      elevationDeg,
    } = used[0];
    return pictures.add(picture, {
      ...{ kind, source, sourceName, timeMs, modeId, modeName, aspect, frequencyHz, rigMode, satellite, elevationDeg },
      ...{
        report,
        lostRows,
        rendering: "stacked",
        restoration: restorationName(neural),
        stackedFrom: used.map(({ id }) => id),
      },
      callsign: used.find(({ callsign }) => callsign)?.callsign,
      complete: used.some(({ complete }) => complete),
    });
  }

  /** Sorts the pictures into sets that look alike, and stacks each set. */
  async stackRepeats(ids: string[]): Promise<StoredPicture[]> {
    let left = clearestFirst(ids.flatMap((id) => this.parts.pictures.get(id) ?? []).filter(({ hasAudio }) => hasAudio));
    const stacks: StoredPicture[] = [];
    while (left.length > 1) {
      const [first, ...others] = left;
      const set = [first, ...others.filter((other) => areAlike(first, other))];
      left = left.filter((picture) => !set.includes(picture));
      const stacked = set.length > 1 && (await this.stack(set.slice(0, MAX_STACKED).map(({ id }) => id)));
      if (stacked) stacks.push(stacked);
    }
    return stacks;
  }
}
