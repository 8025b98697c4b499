import { messageOf } from "../../../core/fault.ts";
import { weatherFormat } from "../../../core/weather/formats.ts";
import { FrameMemory } from "../../../core/weather/frame-memory.ts";
import type { WeatherEvent, WeatherPicture } from "../../../core/weather/picture.ts";
import type { Origin } from "../../core-process/link/listening.ts";
import type { FeatureContext } from "../feature.ts";
import type { DongleOrder, LivePicture } from "./contract.ts";
import { DONGLE_NAME } from "./dongle.ts";
import { filePicture } from "./filing.ts";

interface Arriving {
  live: LivePicture;
  memory: FrameMemory;
  /** It stays on show until it is in the archive. */
  finished?: boolean;
  origin: Origin;
}

interface Filing {
  origin: Origin;
  /** By `performance.now()`. */
  atMs: number;
  /** What the dongle was receiving, if the picture came through it. */
  tuned?: DongleOrder;
  /** Empty if it could not be stored. */
  ids: Promise<string[]>;
}

/** A file decodes far faster than anyone can read the figures. */
const STATUS_EVERY_MS = 200;
const REMEMBERED_FILINGS = 500;

/** Follows every weather picture from its first row to the archive. The newest is the one on show. */
export class Arrivals {
  private readonly arriving = new Map<string, Arriving>();
  private filings: Filing[] = [];
  private readonly publishedMs = { live: 0, link: 0 };
  private linkStreamId = 0;

  constructor(
    private readonly context: FeatureContext<"weather">,
    private readonly tunedTo: () => DongleOrder | undefined,
  ) {
    context.core.listening.on("weather", (event, origin) => this.onEvent(event, origin));
    context.core.listening.interrupted.subscribe((streamId) => this.onInterrupted(streamId));
  }

  get shown(): Arriving | undefined {
    return [...this.arriving.values()].at(-1);
  }

  get isOnTheAir(): boolean {
    return [...this.arriving.values()].some(({ live, finished }) => !live.fromFile && !finished);
  }

  /** The ids of finished pictures, once they are in the archive. */
  async stored(wanted: (filing: Filing) => boolean = () => true): Promise<string[]> {
    return (await Promise.all(this.filings.filter(wanted).map(({ ids }) => ids))).flat();
  }

  private onEvent(event: WeatherEvent, origin: Origin): void {
    if (event.type === "link") {
      this.linkStreamId = origin.streamId;
      if (this.isDue("link")) this.context.publish("link", event.status);
      return;
    }
    const key = `${origin.key}.${event.id}`;
    if (event.type === "started") this.begin(key, event, origin);
    else if (event.type === "rows") this.paint(key, event);
    else if (event.type === "finished") this.file(key, event.picture, origin);
    else this.forget(key);
  }

  private begin(key: string, event: Extract<WeatherEvent, { type: "started" }>, origin: Origin): void {
    const { formatId, width, linesPerMinute } = event;
    const source = { sourceName: origin.name, fromFile: origin.source === "file" };
    const live = { key, formatId, width, height: 0, linesPerMinute, ...source, snrDb: null, offsetHz: 0, clockPpm: 0 };
    this.arriving.set(key, { live, origin, memory: new FrameMemory(formatId, width) });
    this.publishLive();
    if (origin.source === "radio")
      this.context.notify("info", `${weatherFormat(formatId).name} is arriving in Weather.`);
  }

  private paint(key: string, { firstRow, rows, measurements }: Extract<WeatherEvent, { type: "rows" }>): void {
    const picture = this.arriving.get(key);
    if (!picture) return;
    picture.memory.write(firstRow, rows);
    picture.live = { ...picture.live, ...measurements, height: picture.memory.height };
    if (picture !== this.shown) return;
    this.context.emit("rows", { key, firstRow, rows });
    if (this.isDue("live")) this.publishLive();
  }

  private file(key: string, picture: WeatherPicture, origin: Origin): void {
    const { context } = this;
    const arriving = this.arriving.get(key);
    if (arriving) arriving.finished = true;
    const tuned = origin.name === DONGLE_NAME ? this.tunedTo() : undefined;
    const ids = filePicture(context, picture, origin, tuned).then(
      (id) => {
        context.emit("stored", { key, id });
        return [id];
      },
      (error) => {
        context.notify("error", `A weather picture could not be stored. ${messageOf(error)}`, error);
        return [];
      },
    );
    void ids.then(() => this.forget(key));
    this.filings = [...this.filings.slice(-REMEMBERED_FILINGS), { origin, tuned, ids, atMs: performance.now() }];
  }

  /** Audio is replayed after a crash, but I/Q is not: what has come of a live LRPT pass is stored as it stands. */
  private onInterrupted(streamId: number): void {
    for (const [key, { origin, live, memory, finished }] of this.arriving) {
      if (origin.streamId !== streamId || finished) continue;
      if (live.formatId !== "lrpt" || live.fromFile || memory.height === 0) {
        this.forget(key);
        continue;
      }
      const { snrDb, offsetHz, clockPpm, linesPerMinute } = live;
      const startSeconds = (this.context.clock.now() - origin.startMs) / 1000 - (60 * memory.height) / linesPerMinute;
      const picture = { ...memory.raster(), snrDb, offsetHz, clockPpm, linesPerMinute, startSeconds, complete: false };
      this.file(key, picture, origin);
    }
    if (streamId === this.linkStreamId) this.context.publish("link", null);
  }

  private forget(key: string): void {
    this.arriving.delete(key);
    this.publishLive();
  }

  private publishLive(): void {
    this.context.publish("live", this.shown?.live ?? null);
  }

  private isDue(state: "live" | "link"): boolean {
    const now = performance.now();
    if (now - this.publishedMs[state] < STATUS_EVERY_MS) return false;
    this.publishedMs[state] = now;
    return true;
  }
}
