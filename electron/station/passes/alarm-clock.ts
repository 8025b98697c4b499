import { MINUTE_MS } from "../../../core/clock.ts";
import type { Pass } from "../../../core/orbit/passes.ts";
import { isSamePass, type ScheduledPass } from "../../../core/orbit/schedule.ts";
import { hasAlarm } from "../../../core/orbit/worth.ts";
import { formatMegahertz } from "../../../core/radio/frequency.ts";
import type { FeatureContext } from "../feature.ts";
import type { Sky } from "./sky.ts";

const keyOf = ({ catalogNumber, peakMs }: Pass) => `pass ${catalogNumber} ${peakMs}`;

/** Raises one alert before each pass that has an alarm. It stands until the pass sets, or its alarm is taken off. */
export class AlarmClock {
  /** As they were when they rang: new elements move a pass by seconds, and it must not ring again. */
  private rung: Pass[] = [];

  constructor(
    private readonly context: FeatureContext<"passes">,
    private readonly sky: Sky,
  ) {}

  tick(nowMs: number): void {
    const { alarms, alarmMinutes } = this.context.settings.get("passes");
    const due = this.sky.outlook.passes.filter(
      (pass) => nowMs >= pass.aosMs - alarmMinutes * MINUTE_MS && nowMs < pass.losMs && hasAlarm(pass, alarms),
    );
    const over = this.rung.filter((rung) => !due.some((pass) => isSamePass(pass, rung)));
    for (const pass of over) this.context.services.alerts.withdraw(keyOf(pass));
    this.rung = this.rung.filter((rung) => !over.includes(rung));
    for (const pass of due) if (!this.rung.some((rung) => isSamePass(pass, rung))) this.ring(pass, nowMs);
  }

  private ring(pass: ScheduledPass, nowMs: number): void {
    const { catalogNumber, aosMs, peakMs, losMs, maxElevationDeg, booking } = pass;
    const listing = this.sky.listing(catalogNumber, booking?.channelId);
    if (!listing) return;
    this.rung.push(pass);
    const utc = (timeMs: number) => `${new Date(timeMs).toISOString().slice(11, 16)} UTC`;
    const { satellite, channel } = listing;
    const alert = {
      key: keyOf(pass),
      title: `${satellite.name} ${nowMs < aosMs ? "rises" : "rose"} at ${utc(aosMs)}`,
      text: `It peaks at ${Math.round(maxElevationDeg)}° and sets at ${utc(losMs)}. Listen on ${formatMegahertz(channel.downlinkHz)} MHz.`,
      shows: { workspace: "satellites", params: { satellite: String(catalogNumber), peak: String(peakMs) } },
    };
    this.context.services.alerts.raise(alert, losMs);
  }
}
