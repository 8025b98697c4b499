import { Emitter } from "../../../core/emitter.ts";
import { blankPicture, type Picture } from "../../../core/picture.ts";
import type { SstvEvent } from "../../../core/signals/sstv.ts";
import { modeById } from "../../../core/sstv/modes.ts";
import { keyOf, type Origin } from "../../core-process/link/listening.ts";
import type { LivePicture, LiveRows } from "./contract.ts";

/** A picture off the air is never pushed off the screen by a recording, nor a recording by the simulated band. */
const RANK = { simulated: 0, file: 1, radio: 2 };

interface Shown {
  live: LivePicture;
  streamId: number;
  pixels: Picture;
  /** Its signal is over, and it is being drawn. */
  ended?: boolean;
}

/** Chooses the picture for the Studio's screen, and passes its rows on. */
export class LiveView {
  readonly rows = new Emitter<LiveRows>();
  readonly changed = new Emitter<LivePicture | null>();
  private shown: Shown | undefined;
  /** Comes back if the picture after it turns out to be nothing. */
  private previous: Shown | undefined;

  get pixels(): { key: string; picture: Picture } | undefined {
    return this.shown && { key: this.shown.live.key, picture: this.shown.pixels };
  }

  get isArrivingOffAir(): boolean {
    return this.shown?.live.arriving === true && !this.shown.ended && this.shown.live.source === "radio";
  }

  hear(event: Exclude<SstvEvent, { type: "unknown-header" }>, origin: Origin): void {
    const key = keyOf(origin, event.id);
    if (event.type === "started") this.start(key, event.modeId, origin);
    const { shown } = this;
    if (shown?.live.key !== key) return;
    if (event.type === "discarded") this.show(this.previous);
    if (event.type === "finished") shown.ended = true;
    if (event.type === "rows") {
      const { type: _, id: __, ...rows } = event;
      shown.pixels.rgb.set(event.rows.rgb, event.firstRow * shown.pixels.width * 3);
      this.rows.emit({ ...rows, key });
    }
  }

  drawn(key: string, modeId: string, pixels: Picture | undefined): void {
    for (const each of [this.previous, this.shown]) {
      if (each?.live.key !== key) continue;
      Object.assign(each, { pixels: pixels ?? each.pixels, live: { ...each.live, modeId, arriving: false } });
    }
    if (this.shown?.live.key === key) this.show(this.shown);
  }

  stored(key: string, pictureId: string): void {
    for (const each of [this.previous, this.shown]) if (each?.live.key === key) each.live = { ...each.live, pictureId };
    this.show(this.shown);
  }

  interrupt(streamId: number): void {
    if (this.shown?.streamId === streamId && this.shown.live.arriving && !this.shown.ended) this.show(this.previous);
  }

  private start(key: string, modeId: string, { facts: { source, name }, streamId }: Origin): void {
    if (this.shown?.ended) this.shown.live = { ...this.shown.live, arriving: false };
    const current = this.shown?.live;
    if (current?.arriving && RANK[current.source] > RANK[source]) return;
    if (!current?.arriving) this.previous = this.shown;
    const { width, height } = modeById(modeId);
    const live = { key, modeId, source, sourceName: name, arriving: true, pictureId: null };
    this.show({ live, streamId, pixels: blankPicture(width, height) });
  }

  private show(shown: Shown | undefined): void {
    this.shown = shown;
    this.changed.emit(shown?.live ?? null);
  }
}
