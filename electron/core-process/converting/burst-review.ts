import { type Burst, triggerFrame, triggersIn } from "../../../core/camera/burst/burst.ts";
import { flipBits } from "../../../core/converter/store/bit-errors.ts";
import { FrameStore } from "../../../core/converter/store/frame-store.ts";
import { pictureOf } from "../../../core/converter/video/pictures.ts";
import { clamp } from "../../../core/dsp/statistics.ts";
import type { Picture } from "../../../core/picture.ts";
import { seededRandom } from "../../../core/random.ts";
import { type BurstDescription, describeBurst, loadBurst } from "./burst-file.ts";

/** Such as 20260102T030405.400Z_motion: names sort by time, and say what a list needs to know. */
export function burstFileStem(burst: Burst): string {
  const { timeMs, marks } = burst.frames[Math.max(0, triggerFrame(burst))];
  return `${new Date(timeMs).toISOString().replace(/[-:]/g, "")}_${triggersIn(marks)[0] ?? "key"}`;
}

/** Keeps the burst that the operator is scrubbing through in memory. */
export class BurstReview {
  private open: { path: string; loading: ReturnType<typeof loadBurst> } | undefined;

  async describe(path: string): Promise<BurstDescription> {
    this.open = undefined;
    const { burst, damage } = await this.load(path);
    return describeBurst(burst, damage);
  }

  /** The errors are put into a copy. */
  async frame({ path, index, errorRate }: { path: string; index: number; errorRate: number }): Promise<Picture> {
    const { store } = (await this.load(path)).burst;
    const copy = new FrameStore(store.shape, 1, store.coding);
    const bytes = copy.bytes(copy.advance());
    bytes.set(store.bytes(clamp(index, 0, store.newest)));
    flipBits(bytes, errorRate, seededRandom(index));
    return pictureOf(copy.read(0));
  }

  private load(path: string): ReturnType<typeof loadBurst> {
    if (this.open?.path !== path) this.open = { path, loading: loadBurst(path) };
    return this.open.loading;
  }
}
