import { foundWeather, type HeardWeather } from "../../../core/signals/weather-picture.ts";
import { weatherFormat } from "../../../core/weather/formats.ts";
import { FrameMemory } from "../../../core/weather/frame-memory.ts";
import { keyOf, type Origin } from "../../core-process/link/listening.ts";
import type { FeatureContext } from "../feature.ts";
import { circumstancesOf } from "../receiving/filing.ts";
import type { LivePicture } from "./contract.ts";

interface Arriving {
  live: LivePicture;
  memory: FrameMemory;
  /** It stays on show until it is in the archive. */
  finished?: boolean;
  origin: Origin;
}

/** A file decodes far faster than anyone can read the figures. */
const STATUS_EVERY_MS = 200;

/** Follows every weather picture from its first row to the archive. The newest is the one on show. */
export class Arrivals {
  private readonly arriving = new Map<string, Arriving>();
  private readonly publishedMs = { live: 0, link: 0 };
  private linkStreamId = 0;

  constructor(private readonly context: FeatureContext<"weather">) {}

  start(): void {
    const { core, services, emit } = this.context;
    for (const name of ["weather", "lrpt"] as const)
      core.listening.on(name, (event, origin) => this.onEvent(event, origin));
    core.listening.interrupted.subscribe((streamId) => this.onInterrupted(streamId));
    services.receiving.filing.drawn.subscribe(
      ({ picture, heardAs }) => heardAs && !picture && this.forget(heardAs.key),
    );
    services.receiving.filing.filed.subscribe(({ picture: { id, kind }, heardAs }) => {
      if (!heardAs || kind !== "weather") return;
      emit("stored", { key: heardAs.key, id });
      this.forget(heardAs.key);
    });
  }

  get shown(): Arriving | undefined {
    return [...this.arriving.values()].at(-1);
  }

  private onEvent(event: HeardWeather, origin: Origin): void {
    if (event.type === "link") {
      this.linkStreamId = origin.streamId;
      if (this.isDue("link")) this.context.publish("link", event.status);
      return;
    }
    const key = keyOf(origin, event.id);
    if (event.type === "started") this.begin(key, event, origin);
    else if (event.type === "rows") this.paint(key, event);
    else if (event.type === "finished") this.finish(key);
    else this.forget(key);
  }

  private begin(key: string, event: Extract<HeardWeather, { type: "started" }>, origin: Origin): void {
    const { formatId, width, linesPerMinute } = event;
    const source = { sourceName: origin.facts.name, fromFile: origin.facts.source === "file" };
    const live = { key, formatId, width, height: 0, linesPerMinute, ...source, snrDb: null, offsetHz: 0, clockPpm: 0 };
    this.arriving.set(key, { live, origin, memory: new FrameMemory(formatId, width) });
    this.publishLive();
    if (origin.facts.source === "radio")
      this.context.notify("info", `${weatherFormat(formatId).name} is arriving in Weather.`);
  }

  private paint(key: string, { firstRow, rows, measurements }: Extract<HeardWeather, { type: "rows" }>): void {
    const picture = this.arriving.get(key);
    if (!picture) return;
    picture.memory.write(firstRow, rows);
    picture.live = { ...picture.live, ...measurements, height: picture.memory.height };
    if (picture !== this.shown) return;
    this.context.emit("rows", { key, firstRow, rows });
    if (this.isDue("live")) this.publishLive();
  }

  private finish(key: string): void {
    const arriving = this.arriving.get(key);
    if (arriving) arriving.finished = true;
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
      const nowMs = this.context.clock.now();
      const startSeconds = (nowMs - (origin.startMs ?? nowMs)) / 1000 - (60 * memory.height) / linesPerMinute;
      const found = foundWeather({
        ...memory.raster(),
        snrDb,
        offsetHz,
        clockPpm,
        linesPerMinute,
        startSeconds,
        complete: false,
      });
      this.finish(key);
      void this.context.services.receiving.filing.file(found, circumstancesOf(found, origin, key, nowMs));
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
