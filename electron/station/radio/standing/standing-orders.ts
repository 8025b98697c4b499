import { isDeepStrictEqual } from "node:util";
import { every } from "../../../../core/clock.ts";
import { messageOf } from "../../../../core/fault.ts";
import { formatMegahertz } from "../../../../core/radio/frequency.ts";
import { inWords, type Objection } from "../../../../core/radio/objections.ts";
import { type Part, timelineOf } from "../../../../core/sstv/transmit/transmission.ts";
import { keyOf } from "../../../core-process/link/listening.ts";
import type { FeatureContext } from "../../feature.ts";
import type { RadioDesk } from "../radio-desk.ts";
import type { Sender } from "../sender.ts";
import type { ModePicture, StandingStatus } from "../status.ts";
import { Beacon } from "./beacon.ts";
import { loadBeaconPicture, saveBeaconPicture } from "./beacon-picture.ts";
import { Channel } from "./channel.ts";
import type { Duties } from "./duties.ts";
import { Repeater } from "./repeater.ts";

const TICK_MS = 250;
/** Automation leaves the radio to an operator who has just used it. */
const YIELD_MS = 60_000;
const SAME_CHANNEL_HZ = 500;

/** Runs the beacon and the repeater, and holds the rules that both must keep. */
export class StandingOrders implements Duties {
  readonly clock;
  private readonly channel: Channel;
  private beacon: Beacon | null = null;
  private repeater: Repeater | null = null;
  private picture: ModePicture | null = null;
  private status: StandingStatus = { beacon: null, repeater: null };
  private switchedOnAtMs = Number.NEGATIVE_INFINITY;
  private announced: string | null = null;
  private stopTicking?: () => void;

  constructor(
    private readonly context: FeatureContext<"radio">,
    private readonly desk: RadioDesk,
    private readonly sender: Sender,
    private readonly objections: () => Objection[],
  ) {
    this.clock = context.clock;
    this.channel = new Channel(context.clock);
  }

  async start(): Promise<void> {
    const { core, folder, settings, journal, services } = this.context;
    await loadBeaconPicture(folder).then(
      (picture) => this.showPicture(picture),
      (error) => journal.error("beacon.png cannot be sent, so the beacon has no picture", error),
    );
    core.listening.on("channel", (report, { facts: { source } }) => {
      if (source !== "radio" || !this.hearsRadio()) return;
      this.channel.hear(report);
      this.repeater?.hear(report);
    });
    core.listening.on("sstv", (event, origin) => {
      if (origin.facts.source === "radio" && "id" in event) this.repeater?.receive(event, keyOf(origin, event.id));
    });
    services.receiving.filing.drawn.subscribe(
      ({ found, picture, heardAs }) => heardAs && this.repeater?.sendBack(found, picture, heardAs.key),
    );
    this.follow(true);
    settings.watch("radio", () => this.follow(false));
  }

  stop(): void {
    this.stopTicking?.();
  }

  async setPicture(picture: ModePicture): Promise<void> {
    await saveBeaconPicture(this.context.folder, picture);
    this.showPicture(picture);
  }

  callsign = () => this.context.settings.get("operator").callsign;

  obstacle = (parts: Part[], clearMs: number): string | null => {
    const { sender, desk, channel, clock } = this;
    const { dutyLimitPercent } = this.context.settings.get("radio");
    if (!this.callsign()) return "Waiting for your callsign to be set.";
    if (sender.status.phase !== "idle") return "Waiting for the transmitter.";
    if (!channel.isHeard) return "Waiting: it cannot hear the radio. Choose a sound input.";
    const misplaced = this.misplaced() ?? this.objection();
    if (misplaced) return misplaced;
    const usedAtMs = desk.lastUsedAtMs;
    if (usedAtMs > this.switchedOnAtMs && clock.now() - usedAtMs < YIELD_MS) return "Waiting while you use the radio.";
    if (channel.clearForMs < clearMs) return "Waiting for a clear channel.";
    const { seconds } = timelineOf(sender.transmissionOf({ parts, clientId: null }));
    return sender.duty.allows(clock.now(), seconds, dutyLimitPercent)
      ? null
      : `Held by the ${dutyLimitPercent} % duty limit.`;
  };

  send = async (label: string, parts: Part[]): Promise<boolean> => {
    try {
      return (await this.sender.send({ label, parts, clientId: null })) === "sent";
    } catch (error) {
      this.context.notify("error", `${label}: ${messageOf(error)}`);
      return false;
    }
  };

  private hearsRadio = () => this.context.services.receiving.status().source === "sound-card";

  /** A satellite pass or a stray hand may have moved the dial. */
  private misplaced(): string | null {
    const { controlled, hz, transmitHz } = this.desk.status;
    const { standingHz } = this.context.settings.get("radio");
    const onHz = transmitHz ?? hz;
    if (!controlled) return null;
    if (onHz === null || standingHz === null) return "Waiting for the radio to answer.";
    if (Math.abs(onHz - standingHz) > SAME_CHANNEL_HZ)
      return `Waiting for the radio to return to ${formatMegahertz(standingHz)} MHz.`;
    return null;
  }

  /** The operator may have left, or be in another workspace, so a new objection is announced. */
  private objection(): string | null {
    const [first] = this.objections();
    const words = first ? inWords(first) : null;
    if (words && words !== this.announced) this.context.notify("warning", `Nothing is sent unattended. ${words}`);
    this.announced = words;
    return words;
  }

  private follow(atStart: boolean): void {
    const { beacon, repeater, standingHz } = this.context.settings.get("radio");
    const [hadBeacon, hadRepeater] = [this.beacon !== null, this.repeater !== null];
    this.beacon = beacon ? (this.beacon ?? new Beacon(this, atStart)) : null;
    this.repeater = repeater ? (this.repeater ?? new Repeater(this)) : null;
    if (!beacon && !repeater && standingHz !== null) this.context.settings.update("radio", { standingHz: null });
    if (beacon === hadBeacon && repeater === hadRepeater) return;
    if ((hadBeacon && !beacon) || (hadRepeater && !repeater)) {
      if (this.sender.clientId === null) this.sender.stop();
    } else {
      this.switchedOnAtMs = this.clock.now();
    }
    this.context.core.listening.configure("channel", { watch: beacon || repeater });
    this.stopTicking?.();
    if (beacon || repeater) this.keepTicking();
    this.tick();
  }

  private keepTicking(): void {
    const stops = [every(this.clock, TICK_MS, () => this.tick()), this.context.host.keepAwake("Beacon or repeater")];
    this.stopTicking = () => {
      for (const stop of stops.splice(0)) stop();
    };
  }

  private tick(): void {
    const { settings, services, publish } = this.context;
    const { beacon, repeater, beaconMinutes, standingHz } = settings.get("radio");
    const { hz, transmitHz } = this.desk.status;
    if ((beacon || repeater) && standingHz === null && hz !== null)
      settings.update("radio", { standingHz: transmitHz ?? hz });
    // The decoder follows pictures too weak to show in the spectrum, and we hear nothing while we send.
    if (services.receiving.isBusy() || this.sender.status.phase !== "idle") this.channel.markBusy();
    const status = {
      repeater: this.repeater?.tick() ?? null,
      beacon: this.beacon?.tick(this.picture, beaconMinutes) ?? null,
    };
    if (!isDeepStrictEqual(status, this.status)) publish("standing", status);
    this.status = status;
  }

  private showPicture(picture: ModePicture | null): void {
    this.picture = picture;
    this.context.publish("beaconPicture", picture);
  }
}
