import { MINUTE_MS } from "../../../core/clock.ts";
import { CoreLost } from "../../core-process/link/core-process.ts";
import { findSeries } from "../../store/archive/series.ts";
import type { StoredPicture } from "../../store/picture-details.ts";
import type { Feature, FeatureContext } from "../feature.ts";
import { Lookout } from "./lookout.ts";
import { isUnread, Reader } from "./reader.ts";
import { Schedule } from "./schedule.ts";

/** By then a picture has been restored and read again, and is news no longer. */
const ARRIVAL_MS = 5 * MINUTE_MS;

export function createReading(context: FeatureContext<"reading">): Feature<"reading"> {
  const { pictures, settings, database, journal, clock } = context;
  const reader = new Reader(context);
  const schedule = new Schedule(context, reader);
  const lookout = new Lookout(context);
  /** The latest pictures off the air. No other raises an alert. */
  let arrivals: { id: string; untilMs: number }[] = [];
  let stops: (() => void)[] = [];

  function onSaved(picture: StoredPicture): void {
    const isArrival = arrivals.some(({ id, untilMs }) => id === picture.id && clock.now() < untilMs);
    if (isArrival) lookout.consider(picture);
    if (!isUnread(picture)) return;
    // An answer cannot wait for the restoration. A recording's pictures can.
    const isNew = isArrival || picture.rendering === "restored" || picture.rendering === "stacked";
    if (isNew && settings.get("reading").readNew) schedule.add(picture.id, isArrival);
    else schedule.lookSoon();
  }

  function getReady(): void {
    if (!settings.get("reading").readNew) return;
    reader.getReady().catch((error) => error instanceof CoreLost || journal.error("Reading did not get ready", error));
  }

  return {
    calls: {
      correct: ({ id, corrections }) => reader.correct(id, corrections),
      read: (id) => reader.read(id),
      series: () => findSeries(database),
    },
    start() {
      const { receiving, radio } = context.services;
      stops = [
        pictures.saved.subscribe(onSaved),
        receiving.filing.filed.subscribe(({ picture, heardAs }) => {
          if (!heardAs || picture.source === "file" || picture.kind !== "sstv") return;
          arrivals = arrivals.filter(({ untilMs }) => clock.now() < untilMs);
          arrivals.push({ id: picture.id, untilMs: clock.now() + ARRIVAL_MS });
          onSaved(picture);
        }),
        // The networks take a second to load, which a picture's arrival hides.
        receiving.view.changed.subscribe((live) => live?.arriving && getReady()),
        radio.onTransmit(() => lookout.onTransmit()),
        settings.watch("reading", () => schedule.lookSoon()),
      ];
      schedule.start();
    },
    stop() {
      for (const stop of stops) stop();
      schedule.stop();
      return reader.stop();
    },
  };
}
