import { InputError } from "../../../core/input-error.ts";
import { objectionToSpeaker, type Wiring } from "../../../core/radio/speaker.ts";
import { UnderWay } from "../../../core/turns.ts";
import type { StationParts } from "../feature.ts";
import type { Speaker } from "./contract.ts";

/** Below SSTV's lowest tone, so that a microphone at the receiver's loudspeaker draws no line for it. */
const NOTES_HZ = [587, 784, 988];
const NOTE_GAP_SECONDS = 0.14;
const RING_SECONDS = 0.16;
const LENGTH_SECONDS = 1;

function chimeAt(sampleRateHz: number): Float32Array {
  const note = (hz: number, seconds: number) =>
    seconds < 0
      ? 0
      : Math.min(1, seconds / 0.005) * Math.exp(-seconds / RING_SECONDS) * Math.sin(2 * Math.PI * hz * seconds);
  return Float32Array.from({ length: LENGTH_SECONDS * sampleRateHz }, (_, at) =>
    NOTES_HZ.reduce((sum, hz, index) => sum + 0.25 * note(hz, at / sampleRateHz - index * NOTE_GAP_SECONDS), 0),
  );
}

/** The alerts' sound. The outputs are looked at afresh each time, since cards come and go. */
export class Chime {
  private readonly underWay = new UnderWay();
  private playing: Promise<void> | undefined;

  constructor(private readonly parts: Pick<StationParts, "audio" | "settings" | "services">) {}

  async speakers(): Promise<Speaker[]> {
    const cards = await this.parts.audio.devices();
    const names = cards.filter(({ outputChannels }) => outputChannels > 0).map(({ name }) => name);
    const chosen = this.parts.settings.get("alerts").speaker ?? "";
    return [...new Set(["", ...names, chosen])].map((name) => ({
      name,
      objection: objectionToSpeaker(name, this.wiring(), cards),
    }));
  }

  /** Alerts that come together sound once. */
  play(): Promise<void> {
    this.playing ??= this.underWay.add(this.sound()).finally(() => {
      this.playing = undefined;
    });
    return this.playing;
  }

  settled(): Promise<void> {
    return this.underWay.idle();
  }

  private wiring(): Wiring {
    const { alerts, radio, receiving } = this.parts.settings.all;
    return {
      output: radio.output.deviceName,
      input: receiving.input.deviceName,
      listensOnly: alerts.listensOnly && radio.output.deviceName === null && radio.ptt.method === "vox",
    };
  }

  private async sound(): Promise<void> {
    const { audio, settings, services } = this.parts;
    const { speaker } = settings.get("alerts");
    // A keyed radio's microphone may be live.
    if (speaker === null || services.radio.isTransmitting()) return;
    const objection = objectionToSpeaker(speaker, this.wiring(), await audio.devices());
    if (objection)
      throw new InputError(`The alert was not sounded on ${speaker || "the default output"}. ${objection}`);
    const output = await audio.openOutput({ deviceName: speaker || null, channel: "both" });
    try {
      if (services.radio.isTransmitting()) return;
      await output.write(chimeAt(output.sampleRateHz));
      await output.drain();
    } finally {
      await output.close();
    }
  }
}
