import { HOUR_MS, MINUTE_MS } from "../../../core/clock.ts";
import { STANDING } from "../../../core/logbook/awards.ts";
import { bandAtMhz } from "../../../core/logbook/bands.ts";
import { senderOf } from "../../../core/reading/reading.ts";
import { homeCallOf } from "../../../core/reading/same-station.ts";
import type { StoredPicture } from "../../store/picture-details.ts";
import type { StationParts } from "../feature.ts";

/** A station that sends picture after picture is news once. */
const NEWS_AGAIN_AFTER_MS = HOUR_MS;
const CALL_STANDS_MS = 15 * MINUTE_MS;
const CALLED = "called";

const isWatched = (call: string, entry: string): boolean =>
  [call, homeCallOf(call)].some((form) => (entry.endsWith("*") ? form.startsWith(entry.slice(0, -1)) : form === entry));

const keyOf = (sender: string) => `heard ${sender}`;

/** Raises the alerts for a picture that has just come off the air. It may be asked again as the reading improves. */
export class Lookout {
  private readonly toldAtMs = new Map<string, number>();
  /** The last picture to call us, and who it seemed to be from. */
  private called: { id: string; sender: string | null } | undefined;
  private announced: { id: string; sender: string } | undefined;

  constructor(private readonly parts: Pick<StationParts, "settings" | "services" | "clock">) {}

  /** We have answered. */
  onTransmit(): void {
    this.parts.services.alerts.withdraw(CALLED);
  }

  consider(picture: StoredPicture): void {
    const { settings, services } = this.parts;
    const sender = senderOf(picture);
    if (this.announced?.id === picture.id && this.announced.sender !== sender) {
      services.alerts.withdraw(keyOf(this.announced.sender));
      this.announced = undefined;
    }
    const own = homeCallOf(settings.get("operator").callsign);
    const isToUs = own !== "" && homeCallOf(picture.reading?.to ?? "") === own;
    if (this.called?.id === picture.id && !isToUs) services.alerts.withdraw(CALLED);
    if (picture.reading?.corrected.length || (sender && homeCallOf(sender) === own)) return;
    if (isToUs && settings.get("reading").alertWhenCalled) this.tellOfCall(picture, sender);
    if (sender && picture.source === "radio") this.tellOfSender(picture, sender);
  }

  private tellOfCall({ id, reading, source }: StoredPicture, sender: string | null): void {
    if (this.called?.id === id && this.called.sender === sender) return;
    this.called = { id, sender };
    const title = `${sender ?? "Someone"} is calling you${source === "simulated" ? " (simulated)" : ""}`;
    const text = reading?.report ? `The picture gives you ${reading.report}.` : "Your call is in the picture.";
    const { services, clock } = this.parts;
    services.alerts.raise({ key: CALLED, title, text, shows: { pictureId: id } }, clock.now() + CALL_STANDS_MS);
  }

  private tellOfSender(picture: StoredPicture, sender: string): void {
    const { settings, services, clock } = this.parts;
    const { alertOnNew, newUntil, watchList } = settings.get("reading");
    const band = picture.satellite ? "" : bandAtMhz((picture.frequencyHz ?? 0) / 1e6);
    const key = `${sender} ${band}`;
    for (const [told, atMs] of this.toldAtMs) if (clock.now() - atMs > NEWS_AGAIN_AFTER_MS) this.toldAtMs.delete(told);
    if (this.toldAtMs.has(key)) return;
    this.toldAtMs.set(key, clock.now());

    const besides = newUntil === "heard" ? picture.id : undefined;
    const known = alertOnNew === "off" ? undefined : services.logbook.standingOf(sender, band, besides);
    const isNew = known && known.entity < STANDING[newUntil];
    const isNewBand = known && alertOnNew === "band" && band && known.band < STANDING[newUntil];
    const news = (isNew && `New entity: ${known.name}`) || (isNewBand && `New band: ${known.name} on ${band}`);
    const watched = watchList.some((entry) => isWatched(sender, entry));
    if (!news && !watched) return;
    const how = picture.callsign ? "by its FSK ID" : "as read in the picture";
    services.alerts.raise({
      key: keyOf(sender),
      title: news || `${sender} is on the air`,
      text: `${sender}${band && ` on ${band}`}, ${how}.${watched ? " It is on your watch list." : ""}`,
      shows: { pictureId: picture.id },
    });
    this.announced = { id: picture.id, sender };
  }
}
