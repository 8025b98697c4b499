import { Emitter } from "../../core/emitter.ts";
import type { AudioIncident } from "./audio.ts";

/** How each such line of the station's log begins, so that `doctor` can find them. */
export const LOST_SAMPLES = "Samples were lost";

export const describeIncident = (incident: AudioIncident): string =>
  incident.type === "lost-samples"
    ? `${LOST_SAMPLES} on the sound ${incident.direction} "${incident.name}".`
    : `The sound ${incident.direction} "${incident.savedName}" was found as "${incident.name}". If that is another card, choose again in Settings.`;

/** Until someone subscribes, as in a command that has no station, each goes to stderr. */
export class Incidents extends Emitter<AudioIncident> {
  private readonly stopPrinting = super.subscribe((incident) => console.error(describeIncident(incident)));

  override subscribe(subscriber: (incident: AudioIncident) => void): () => void {
    this.stopPrinting();
    return super.subscribe(subscriber);
  }
}
