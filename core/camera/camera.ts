import { blankFrame, type Frame, planesOf, type Size } from "../converter/frame.ts";
import { greyPlane, rgbPlanes } from "../converter/video/pictures.ts";
import { InputError } from "../input-error.ts";
import type { Picture } from "../picture.ts";
import { Activity } from "./activity.ts";
import type { Burst, Readout, Trigger } from "./burst/burst.ts";
import { PretriggerRing } from "./burst/ring.ts";
import type { CaptureSettings } from "./camera-settings.ts";
import { BLOCK, type Region, snapToBlocks, wholeSensor } from "./subframe.ts";

export interface CameraStatus {
  /** Where the subframe is now; it moves when following. */
  subframe: Region;
  framesReady: number;
  ringBytes: number;
  /** True from a trigger until the burst's last frame. */
  recording: boolean;
  /** The share of the watched region that moved. */
  movingShare: number;
}

/** A sensor of one size, read into a pretrigger ring. */
export class Camera {
  private ring: PretriggerRing;
  private subframe: Region;
  private readonly activity: Activity;
  private readonly rgb: Frame;
  private readonly grey: Frame;
  private movingShare = 0;
  private timerStartMs: number | undefined;
  /** Frames since the last burst ended. */
  private framesSince = 0;

  constructor(
    readonly sensor: Size,
    private settings: CaptureSettings,
  ) {
    if (sensor.width < BLOCK || sensor.height < BLOCK) {
      throw new InputError(`A ${sensor.width}×${sensor.height} picture is too small for the camera, which needs 8×8.`);
    }
    this.subframe = this.regionOf(settings.subframe);
    this.ring = new PretriggerRing(this.readoutFor(settings), settings.framesBefore, settings.framesAfter);
    this.activity = new Activity(sensor);
    this.rgb = blankFrame(planesOf(sensor, 3));
    this.grey = blankFrame(planesOf(sensor, 1));
  }

  get status(): CameraStatus {
    const { ring, subframe, movingShare } = this;
    const ringBytes = ring.store.frameBytes * ring.store.capacity;
    return { subframe, movingShare, ringBytes, framesReady: ring.framesReady, recording: ring.triggered };
  }

  /** A change to what the ring holds empties it; a burst that was under way is ended there, and returned. */
  configure(settings: CaptureSettings): Burst | undefined {
    const before = this.settings;
    const ringOf = (of: CaptureSettings) => JSON.stringify([this.readoutFor(of), of.framesBefore, of.framesAfter]);
    let cutShort: Burst | undefined;
    if (ringOf(settings) !== ringOf(before)) {
      const ring = new PretriggerRing(this.readoutFor(settings), settings.framesBefore, settings.framesAfter);
      cutShort = this.finish();
      this.ring = ring;
      this.framesSince = 0;
    }
    const moved = JSON.stringify(settings.subframe) !== JSON.stringify(before.subframe);
    if (moved || !settings.follow) this.subframe = this.regionOf(settings.subframe);
    if (settings.timerSeconds !== before.timerSeconds) this.timerStartMs = undefined;
    this.settings = settings;
    return cutShort;
  }

  trigger(trigger: Trigger): void {
    this.ring.trigger(trigger);
  }

  /** Takes the sensor's next picture, and returns the burst that it completes, if any. */
  expose(picture: Picture, timeMs: number): Burst | undefined {
    const { colour, follow, motionShare, motionRegion, timerSeconds, framesBefore } = this.settings;
    const following = follow && this.settings.subframe !== null;
    const watching = following || motionShare > 0;
    if (watching || !colour) greyPlane(picture, this.grey[0]);
    if (watching) this.activity.update(this.grey[0]);
    else this.activity.forget();
    if (following) this.subframe = this.activity.follow(this.subframe);

    this.movingShare = watching ? this.activity.movingShare(this.regionOf(motionRegion)) : 0;
    // Movement that goes on makes one burst after another, each with frames of its own.
    const armed =
      !this.ring.triggered && (this.framesSince >= framesBefore || this.framesSince > this.ring.store.newest);
    if (armed && motionShare > 0 && this.movingShare >= motionShare) this.trigger("motion");
    this.timerStartMs ??= timeMs;
    if (timerSeconds > 0 && timeMs - this.timerStartMs >= timerSeconds * 1000) {
      this.timerStartMs = timeMs - ((timeMs - this.timerStartMs) % (timerSeconds * 1000));
      this.trigger("timer");
    }

    this.ring.record(colour ? rgbPlanes(picture, this.rgb) : this.grey, this.subframe.x, this.subframe.y, timeMs);
    this.framesSince++;
    return this.ring.complete ? this.finish() : undefined;
  }

  /** The burst under way, as far as it has got, for when the pictures stop. */
  finish(): Burst | undefined {
    if (!this.ring.triggered || this.ring.store.newest < 0) return undefined;
    this.framesSince = 0;
    return this.ring.take();
  }

  /** The newest frame as the ring holds it: cut, binned and coded. */
  newest(): Frame {
    return this.ring.store.read(this.ring.store.newest);
  }

  private regionOf(region: Region | null): Region {
    return region ? snapToBlocks(region, this.sensor) : wholeSensor(this.sensor);
  }

  private readoutFor({ camera, subframe, binning, colour, coding }: CaptureSettings): Readout {
    const { width, height } = this.regionOf(subframe);
    return { camera, sensor: this.sensor, subframe: { width, height }, binning, colour, coding };
  }
}
