import { MINUTE_MS } from "../../../core/clock.ts";
import type { Direction } from "../../../drivers/audio/audio.ts";
import { describeIncident } from "../../../drivers/audio/incidents.ts";
import type { FeatureContext } from "../feature.ts";

export const LOST_SAMPLES_REMEDY = "Close busy programs, and plug the sound card in without a hub.";

/** The longest picture takes less, so the mark is still there when its damage is seen. */
const GAP_SHOWN_MS = 10 * MINUTE_MS;
const TOLD_EVERY_MS = MINUTE_MS;

/** A loss on input is marked beside the level meter. One on output spoils what was asked for, so it is announced. */
export function reportSoundIncidents({
  audio,
  clock,
  journal,
  notify,
  publish,
}: FeatureContext<"receiving">): () => void {
  const toldNames = new Set<string>();
  let toldOfOutputMs = Number.NEGATIVE_INFINITY;
  let gaps = 0;
  let cancelClearing = () => {};

  function showGaps(count: number): void {
    gaps = count;
    publish("inputGaps", count);
  }

  function lost(direction: Direction, text: string): void {
    journal.error(text);
    if (direction === "input") {
      showGaps(gaps + 1);
      cancelClearing();
      cancelClearing = clock.after(GAP_SHOWN_MS, () => showGaps(0));
    } else if (clock.now() - toldOfOutputMs >= TOLD_EVERY_MS) {
      toldOfOutputMs = clock.now();
      notify(
        "warning",
        `There was a gap in the sound being sent, so the picture may be shifted. ${LOST_SAMPLES_REMEDY}`,
      );
    }
  }

  const unsubscribe = audio.incidents.subscribe((incident) => {
    const text = describeIncident(incident);
    if (incident.type === "lost-samples") return lost(incident.direction, text);
    if (toldNames.has(text)) return;
    toldNames.add(text);
    journal.info(text);
    notify("info", text);
  });
  return () => {
    unsubscribe();
    cancelClearing();
  };
}
