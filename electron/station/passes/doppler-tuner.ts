import { clamp } from "../../../core/dsp/statistics.ts";
import { type Dials, dialsFor, isLinear, tuningStepHz } from "../../../core/orbit/doppler.ts";
import type { RigSetting, RigSnapshot } from "../../../core/orbit/pass-report.ts";
import { isDataMode, keepingData } from "../../../core/radio/data-mode.ts";
import { GREATEST_SHIFT } from "../../../core/radio/downlinks.ts";
import type { RigMode } from "../../../core/radio/rig-mode.ts";
import type { Channel } from "../../../core/radio/satellite-list.ts";
import { isRefusal, unlessRefused } from "../../../drivers/link/device-error.ts";
import type { TunableRig } from "../../../drivers/rig/rig.ts";

export interface Rigs {
  downlink: TunableRig;
  /** `split` sends on the downlink rig's second VFO. Null leaves the transmit side alone. */
  uplink: TunableRig | "split" | null;
}

/** Tuned further than this from the channel, the operator has gone to do something else. */
export const LEFT_CHANNEL_HZ = 25_000;
/** The dial is left alone until it has been still for this long. */
const HANDS_OFF_MS = 700;
const DIAL_ROUNDING_HZ = 10;
/** Half of the coarsest step that an FM rig tunes in, and a late reading's worth of Doppler. */
const FOLLOWING_WITHIN_HZ = 7500;

/** A rig that lacks a feature can still follow the Doppler shift. */
const ifAble = <Result>(attempt: Promise<Result>) => unlessRefused(attempt, null);

const readSetting = async (rig: TunableRig): Promise<RigSetting> => ({
  hz: await rig.readFrequency(),
  mode: await ifAble(rig.readMode()),
});

const readSplitMode = async (rig: TunableRig) => (rig.readSplitMode ? ifAble(rig.readSplitMode()) : null);

async function readSplitSetting(rig: TunableRig): Promise<Pick<RigSnapshot, "splitHz" | "splitMode">> {
  const splitHz = await ifAble(rig.readSplit());
  return { splitHz, splitMode: splitHz === null ? null : await readSplitMode(rig) };
}

/** A new band can bring its own mode, and a new mode can shift the dial: so frequency, mode, frequency. */
async function apply(rig: TunableRig, { hz, mode }: RigSetting): Promise<void> {
  await rig.setFrequency(hz);
  if (mode) await ifAble(rig.setMode(mode));
  await rig.setFrequency(hz);
}

/** A plain mode would put the microphone on the air, so it is taken only by a rig that refuses the data mode. */
async function keepingDataMode(wanted: RigMode, found: RigMode | null, set: (mode: RigMode) => Promise<void>) {
  const kept = keepingData(wanted, found);
  await set(kept).catch((error) => {
    if (kept === wanted || !isRefusal(error)) throw error;
    return set(wanted);
  });
}

/** The old band's mode and the new band's both count: either may be the one that the operator keeps in data. */
async function takeChannel(rig: TunableRig, hz: number, wanted: RigMode): Promise<RigMode | null> {
  const before = await ifAble(rig.readMode());
  await rig.setFrequency(hz);
  const found = isDataMode(before) ? before : await ifAble(rig.readMode());
  await ifAble(keepingDataMode(wanted, found, (mode) => rig.setMode(mode)));
  await rig.setFrequency(hz);
  return found;
}

const sender = ({ downlink, uplink }: Rigs) => (uplink === "split" ? downlink : uplink);

export async function takeSnapshot(rigs: Rigs, channel: Channel): Promise<RigSnapshot> {
  const { downlink, uplink } = rigs;
  return {
    downlink: await readSetting(downlink),
    ...(uplink === "split" && (await readSplitSetting(downlink))),
    ...(uplink && uplink !== "split" && { uplink: await readSetting(uplink) }),
    toneSet: uplink !== null && channel.toneHz !== null,
  };
}

/** Whether the receiver is where a pass on this channel could have left it. */
export async function isOnChannel({ downlink }: Rigs, channel: Channel): Promise<boolean> {
  const awayHz = Math.abs((await downlink.readFrequency()) - channel.downlinkHz - channel.downlinkOffsetHz);
  return (
    awayHz <= channel.passbandHz / 2 + LEFT_CHANNEL_HZ + GREATEST_SHIFT * (channel.downlinkHz + (channel.uplinkHz ?? 0))
  );
}

export async function putBack(rigs: Rigs, found: RigSnapshot): Promise<void> {
  if (found.toneSet) await ifAble(sender(rigs)?.setTone(null) ?? Promise.resolve());
  if (found.splitHz !== undefined)
    await ifAble(
      rigs.downlink.setSplit(found.splitHz === null ? null : { hz: found.splitHz, mode: found.splitMode ?? undefined }),
    );
  await apply(rigs.downlink, found.downlink);
  if (found.uplink && rigs.uplink && rigs.uplink !== "split") await apply(rigs.uplink, found.uplink);
}

/** Keeps the rigs on a channel through a pass, and follows the operator's hand on the receiver's dial. */
export class DopplerTuner {
  /** How far the operator has moved from the centre of the downlink. */
  spotHz = 0;
  dials: Dials | null = null;
  /** What the dial showed when last read, and what we have sent that it has not shown yet. */
  private shownHz = 0;
  private pendingHz: number[] = [];
  private touchedAtMs = Number.NEGATIVE_INFINITY;

  constructor(private readonly rigs: Rigs) {}

  /** What the dial shows, if that is not what it was told: a locked rig, or one without the band, may not say no. */
  get strayHz(): number | null {
    return this.dials && Math.abs(this.shownHz - this.dials.downlinkHz) > FOLLOWING_WITHIN_HZ ? this.shownHz : null;
  }

  /** Sets frequencies, modes and tone. */
  async begin(channel: Channel, rangeRateKmPerSecond: number): Promise<void> {
    const dials = this.wanted(channel, rangeRateKmPerSecond);
    const { downlink, uplink } = this.rigs;
    const sending = uplink === "split" ? ((await readSplitSetting(downlink)).splitMode ?? null) : null;
    const receiving = await takeChannel(downlink, dials.downlinkHz, channel.downlinkMode);
    const found = isDataMode(sending) ? sending : receiving;
    const hz = dials.uplinkHz;
    if (uplink && hz !== null) {
      if (uplink === "split")
        await keepingDataMode(channel.uplinkMode, found, (mode) => downlink.setSplit({ hz, mode }));
      else await takeChannel(uplink, hz, channel.uplinkMode);
      if (!isLinear(channel)) await ifAble(sender(this.rigs)?.setTone(channel.toneHz) ?? Promise.resolve());
    }
    this.pendingHz = [dials.downlinkHz];
    this.shownHz = await downlink.readFrequency();
    this.dials = dials;
  }

  /** False once the operator has tuned away from the channel. */
  async follow(channel: Channel, rangeRateKmPerSecond: number, nowMs: number, transmitting: boolean): Promise<boolean> {
    const { downlink, uplink } = this.rigs;
    const sent = this.dials;
    if (!sent) return true;
    // While one rig is sending, its dial shows the transmit frequency, and retuning it would move the transmitter.
    const receiverFree = !transmitting || (uplink !== null && uplink !== "split");
    if (receiverFree) this.noticeDial(await downlink.readFrequency(), nowMs, sent);
    if (Math.abs(this.spotHz) > channel.passbandHz / 2 + LEFT_CHANNEL_HZ) return false;

    const { downlinkHz, uplinkHz } = this.wanted(channel, rangeRateKmPerSecond);
    const handsOff = nowMs - this.touchedAtMs < HANDS_OFF_MS;
    if (receiverFree && !handsOff && Math.abs(downlinkHz - sent.downlinkHz) >= tuningStepHz(channel.downlinkMode)) {
      this.pendingHz = [...this.pendingHz.slice(-3), downlinkHz];
      await downlink.setFrequency(downlinkHz);
      sent.downlinkHz = downlinkHz;
      // Whatever the rig makes of our frequency (some round to 5 kHz) is ours, not the operator's.
      this.settle(await downlink.readFrequency());
    }
    if (uplink && uplinkHz !== null && Math.abs(uplinkHz - (sent.uplinkHz ?? 0)) >= tuningStepHz(channel.uplinkMode)) {
      const retuning = uplink === "split" ? downlink.setSplit({ hz: uplinkHz }) : uplink.setFrequency(uplinkHz);
      if ((await (transmitting ? ifAble(retuning) : retuning)) !== null) sent.uplinkHz = uplinkHz;
    }
    return true;
  }

  private wanted(channel: Channel, rangeRateKmPerSecond: number): Dials {
    const dials = dialsFor(channel, this.spotHz, rangeRateKmPerSecond);
    if (!this.rigs.uplink) return { ...dials, uplinkHz: null };
    // The uplink stops at the passband's edge, however far the operator listens beyond it.
    const edgeHz = channel.passbandHz / 2;
    return {
      ...dials,
      uplinkHz: dialsFor(channel, clamp(this.spotHz, -edgeHz, edgeHz), rangeRateKmPerSecond).uplinkHz,
    };
  }

  private noticeDial(hz: number, nowMs: number, sent: Dials): void {
    if (hz === this.shownHz || this.isPending(hz)) {
      this.settle(hz);
      return;
    }
    const turnedHz = hz - this.shownHz;
    this.spotHz += turnedHz;
    sent.downlinkHz += turnedHz;
    [this.shownHz, this.pendingHz, this.touchedAtMs] = [hz, [], nowMs];
  }

  private isPending = (hz: number) => this.pendingHz.some((pendingHz) => Math.abs(pendingHz - hz) < DIAL_ROUNDING_HZ);

  /** Once the dial shows our latest frequency, the earlier ones can no longer come back late. */
  private settle(hz: number): void {
    this.shownHz = hz;
    if (Math.abs(hz - (this.pendingHz.at(-1) ?? 0)) < DIAL_ROUNDING_HZ) this.pendingHz = [];
  }
}
