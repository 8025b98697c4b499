import { isDeepStrictEqual } from "node:util";
import { MINUTE_MS } from "../../../core/clock.ts";
import { type Answer, type Answers, type Device, devicesFor } from "../../../core/orbit/readiness.ts";
import { isDue } from "../../../core/orbit/schedule.ts";
import type { Channel } from "../../../core/radio/satellite-list.ts";
import type { FeatureContext } from "../feature.ts";
import type { Devices } from "./devices.ts";
import type { Dispatcher } from "./dispatcher.ts";
import { Probe } from "./probe.ts";
import type { Sky } from "./sky.ts";

/** One lost answer is no cause for alarm. */
const GRACE_MS = 3000;
/** A silence that was announced hours ago is announced again this long before the rise. */
const LAST_CALL_MS = 10 * MINUTE_MS;
const RECEIVER_EVERY_MS = 5000;
/** Asking the dongle starts it, and powers whatever hangs on its bias tee. */
const DONGLE_EVERY_MS = { usually: 30 * MINUTE_MS, nearTheRise: 3 * MINUTE_MS };

const ANSWERED: Answer = { state: "answered" };
const AWAITED: Answer = { state: "awaited" };
const ABSENT: Answer = { state: "absent" };
const silent = (problem: string): Answer => ({ state: "silent", problem });

/** The soonest booked pass that needs a device. */
interface Need {
  satellite: string;
  aosMs: number;
  downlinkHz: number;
  isNear: boolean;
}

/** Finds out whether the devices that booked passes need are answering, and alerts the operator when one is not. */
export class RollCall {
  private answers: Answers = {};
  private readonly probes = { radio: new Probe(), dongle: new Probe() };
  private readonly silences = new Map<Device, { sinceMs: number; announced?: number | "early" }>();

  constructor(
    private readonly context: FeatureContext<"passes">,
    private readonly parts: { sky: Sky; devices: Devices; dispatcher: Dispatcher },
  ) {}

  tick(nowMs: number): void {
    const needs = this.needs(nowMs);
    const answers: Answers = {};
    for (const [device, need] of needs) answers[device] = this.weigh(device, this[device](need, nowMs), need, nowMs);
    for (const device of this.silences.keys()) if (!needs.has(device)) this.silences.delete(device);
    for (const device of ["radio", "dongle"] as const) if (!needs.has(device)) this.forget(device);
    if (!isDeepStrictEqual(answers, this.answers)) this.context.publish("answers", answers);
    this.answers = answers;
  }

  /** What is known to be wrong just now with the devices that a channel needs. Nothing is asked, so nothing is started. */
  faultsFor(channel: Channel): { device: Device; problem: string }[] {
    const { receiver } = this.parts.devices;
    const known = {
      ...this.answers,
      ...(!receiver && { radio: this.stationsRadio() }),
      input: this.input(),
      rotor: this.rotor(),
    };
    return devicesFor(channel, this.parts.devices.dongleChosen()).flatMap((device) => {
      const answer = known[device];
      return answer?.state === "silent" ? { device, problem: answer.problem } : [];
    });
  }

  forget(device: "radio" | "dongle"): void {
    this.probes[device].forget();
  }

  async settled(): Promise<void> {
    await Promise.all(Object.values(this.probes).map((probe) => probe.settled()));
  }

  private needs(nowMs: number): Map<Device, Need> {
    const { sky, devices } = this.parts;
    const needs = new Map<Device, Need>();
    for (const { catalogNumber, booking, aosMs } of sky.outlook.passes.filter(isDue)) {
      const listing = sky.listing(catalogNumber, booking?.channelId);
      if (!listing) continue;
      const { satellite, channel } = listing;
      const isNear = aosMs - nowMs <= LAST_CALL_MS;
      for (const device of devicesFor(channel, devices.dongleChosen()).filter((each) => !needs.has(each)))
        needs.set(device, { satellite: satellite.name, aosMs, downlinkHz: channel.downlinkHz, isNear });
    }
    return needs;
  }

  /** Null keeps the last answer: the device cannot be asked just now. */
  private weigh(device: Device, answer: Answer | null, need: Need, nowMs: number): Answer {
    const last = this.answers[device] ?? AWAITED;
    if (answer?.state !== "silent") {
      if (answer) this.silences.delete(device);
      return answer ?? last;
    }
    const silence = this.silences.get(device) ?? { sinceMs: nowMs };
    this.silences.set(device, silence);
    if (nowMs - silence.sinceMs < GRACE_MS) return last;
    const occasion = need.isNear ? need.aosMs : "early";
    // Once it has risen, the pass reports its own troubles.
    if (silence.announced !== occasion && nowMs < need.aosMs) {
      const rise = new Date(need.aosMs).toISOString().slice(11, 16);
      this.context.notify("error", `The station is not ready for ${need.satellite} at ${rise} UTC. ${answer.problem}`);
      silence.announced = occasion;
    }
    return answer;
  }

  private radio(_: Need, nowMs: number): Answer {
    const { receiver } = this.parts.devices;
    if (receiver) return this.probes.radio.latest(nowMs, RECEIVER_EVERY_MS, () => receiver.readFrequency());
    return this.stationsRadio();
  }

  private stationsRadio(): Answer {
    const { controlled, hz, problem } = this.context.services.radio.status();
    if (!controlled) return ABSENT;
    if (problem) return silent(problem);
    return hz === null ? AWAITED : ANSWERED;
  }

  private rotor(): Answer {
    const status = this.parts.devices.rotor?.status;
    if (!status) return ABSENT;
    if (status.fault) return silent(status.fault);
    return status.position ? ANSWERED : AWAITED;
  }

  private input(): Answer | null {
    const { source, health, problem } = this.context.services.receiving.status();
    if (this.context.settings.get("receiving").source !== "sound-card")
      return silent("No sound card is listening for its pictures. Choose the radio's as the input.");
    if (source === "sdr" && this.parts.devices.operatorsDongle())
      return silent("The dongle has taken the sound card's place. Stop it under Weather.");
    // A rehearsal, or a pass on the dongle, has the input for a while.
    if (source !== "sound-card") return null;
    if (problem) return silent(problem);
    return health === "listening" ? ANSWERED : AWAITED;
  }

  private dongle({ downlinkHz, isNear }: Need, nowMs: number): Answer | null {
    const { devices, dispatcher } = this.parts;
    // Asking would take it from whoever has it, and they are told if it is lost.
    if (devices.operatorsDongle()) return ANSWERED;
    if (dispatcher.run) return null;
    // As LRPT, which leaves the sound card to the decoders.
    const ask = async () => (await devices.openDongle({ frequencyHz: downlinkHz, signal: "lrpt" })).stop();
    return this.probes.dongle.latest(nowMs, DONGLE_EVERY_MS[isNear ? "nearTheRise" : "usually"], ask);
  }
}
