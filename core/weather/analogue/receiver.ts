import { Resampler } from "../../dsp/resampler.ts";
import { TapeLoop } from "../../dsp/tape.ts";
import { faxWidth, type Ioc, weatherFormat } from "../formats.ts";
import type { EmitWeather, Span } from "../picture.ts";
import { FrameScanner } from "./frame-scanner.ts";
import { assume, couldBeSubcarrier, type Recognition, recognise } from "./recognise.ts";
import type { Scanner } from "./scanner.ts";
import { SyncScanner } from "./sync-scanner.ts";
import { SAME_TONE_HZ, ToneWatch } from "./tone-watch.ts";
import { VIDEO_RATE_HZ, type Video } from "./video.ts";

/** What the operator says is on the air. */
export interface FormatChoice {
  formatId: string;
  /** For fax; measured when left out. */
  linesPerMinute?: number;
  /** For fax; a start tone overrules it. */
  ioc?: Ioc;
}

/** Out of step with every line rate, so that the snatches fall on all parts of the line. */
const STEP_SECONDS = 0.57;
const SNATCH_EVERY_STEPS = 2;
/** Long enough to reach back to a start tone from the latest moment at which its picture can be noticed. */
const MEMORY_SECONDS = 80;
const LOOK_SECONDS = 8;
/** Closer looks are rationed, so that a steady carrier or a plain SSTV picture cannot make the watch expensive. */
const RATION = { most: 4, oneEverySeconds: 45 };
/** A tone that was no picture is looked at again after twice as long each time, up to this. */
const LONGEST_WAIT_SECONDS = 70;
const MOST_SPANS = 64;
const VIDEO_PASS_HZ = 4500;

interface Reception {
  resampler: Resampler;
  video: Video;
  scanner: Scanner;
  originSeconds: number;
  /** The tone of a signal that may yet prove to be APT, whose sync is lost in noise as the satellite rises. */
  doubtfulHz: number | null;
  isFax: boolean;
  announcedId: number | null;
}

/** Watches audio for every analogue weather format, and decodes what it finds. */
export class AnalogueReceiver {
  /** The latest stretches that were surely a fax, in order. */
  readonly faxSpans: Span[] = [];
  private readonly audio: TapeLoop;
  private readonly watch: ToneWatch;
  private reception: Reception | null = null;
  private steps = 0;
  private usedSamples = 0;
  private notBeforeSeconds = 0;
  private looks = RATION.most;
  private lastLook = { atSeconds: 0, toneHz: Number.NaN, waitSeconds: 0 };
  private tone: { hz: number; sightings: number } | null = null;
  private dismissed: { hz: number; misses: number } | null = null;
  private nextId = 1;

  /** With `only`, everything is taken to be in that format. */
  constructor(
    private readonly rateHz: number,
    private readonly emit: EmitWeather,
    private readonly only?: FormatChoice,
    private readonly isOtherReceiving?: () => boolean,
  ) {
    this.watch = new ToneWatch(rateHz);
    this.audio = new TapeLoop((MEMORY_SECONDS + 4 * STEP_SECONDS) * rateHz);
  }

  push(block: Float32Array): void {
    const step = Math.round(STEP_SECONDS * this.rateHz);
    for (let at = 0; at < block.length; at += step) {
      this.audio.append(block.subarray(at, at + step));
      if (this.usedSamples + step <= this.audio.end) this.step(this.usedSamples + step);
    }
  }

  /** Begins a picture now, reaching a few seconds back, whatever the signal looks like. */
  start(choice: FormatChoice): void {
    const wasReceiving = this.reception?.originSeconds;
    this.close();
    this.notBeforeSeconds = wasReceiving ?? this.nowSeconds - LOOK_SECONDS;
    this.begin(this.assume(choice), true);
  }

  /** Closes the picture in progress, and leaves its signal alone for as long as it lasts. */
  stop(): void {
    if (this.reception) this.dismissed = { hz: Number.NaN, misses: 0 };
    this.close();
  }

  private close(): void {
    if (!this.reception) return;
    const { resampler, video } = this.reception;
    video.push(resampler.flush());
    video.push(new Float32Array(VIDEO_RATE_HZ / 40));
    this.advance(this.reception, true);
  }

  end(): void {
    this.step(this.audio.end);
    if (!this.reception && this.only) this.begin(this.assume(this.only), true);
    else if (!this.reception && this.tone && this.tone.sightings >= 2 && !this.dismissed) this.lookCloser(this.tone.hz);
    this.close();
  }

  /** True while the signal proves itself in every line, so that it can be nothing else. */
  get inSync(): boolean {
    return this.reception?.scanner.inSync ?? false;
  }

  /** From where the stream would have to be heard again for nothing to be lost. */
  get resumeSeconds(): number {
    return this.reception?.originSeconds ?? Math.max(this.notBeforeSeconds, this.nowSeconds - MEMORY_SECONDS);
  }

  private get nowSeconds(): number {
    return this.usedSamples / this.rateHz;
  }

  private samplesSince(first: number): Float32Array {
    return this.audio.between(Math.round(first), this.usedSamples);
  }

  private step(upTo: number): void {
    const from = this.usedSamples;
    this.usedSamples = upTo;
    if (this.reception) {
      this.reception.video.push(this.reception.resampler.push(this.samplesSince(from)));
      this.advance(this.reception, false);
      if (this.steps++ % Math.round(LOOK_SECONDS / STEP_SECONDS) === 0) this.reconsider();
    } else if (this.steps++ % SNATCH_EVERY_STEPS === 0 && upTo >= this.watch.snatchLength) this.listen();
  }

  private listen(): void {
    this.looks = Math.min(RATION.most, this.looks + (SNATCH_EVERY_STEPS * STEP_SECONDS) / RATION.oneEverySeconds);
    // The tones of another signal's picture are worth no look, then or just after it.
    if (!this.only && !this.dismissed && this.isOtherReceiving?.()) {
      this.tone = null;
      this.watch.forget();
      return;
    }
    this.tone = this.watch.look(this.samplesSince(this.usedSamples - this.watch.snatchLength));
    const { tone, lastLook, nowSeconds } = this;
    if (this.isDismissed(tone?.hz ?? Number.NaN)) return;
    if (this.only) {
      if (nowSeconds - this.notBeforeSeconds >= 2 * LOOK_SECONDS) this.begin(this.assume(this.only), true);
      return;
    }
    if (!tone || tone.sightings < (couldBeSubcarrier(tone.hz) ? 3 : 4) || this.looks < 1) return;
    const sameTone = Math.abs(tone.hz - lastLook.toneHz) < SAME_TONE_HZ;
    if (sameTone && nowSeconds < lastLook.atSeconds + lastLook.waitSeconds) return;
    const waitSeconds = sameTone ? Math.min(LONGEST_WAIT_SECONDS, 2 * lastLook.waitSeconds) : LOOK_SECONDS / 2;
    this.lastLook = { atSeconds: nowSeconds, toneHz: tone.hz, waitSeconds };
    this.looks--;
    this.lookCloser(tone.hz);
  }

  private isDismissed(toneHz: number): boolean {
    const { dismissed } = this;
    if (!dismissed) return false;
    if (toneHz && (this.tone?.sightings ?? 0) >= 4) dismissed.hz ||= toneHz;
    dismissed.misses = Math.abs(toneHz - dismissed.hz) < SAME_TONE_HZ ? 0 : dismissed.misses + 1;
    if (dismissed.misses === 0) this.notBeforeSeconds = this.nowSeconds;
    if (dismissed.misses > 12) this.dismissed = null;
    return true;
  }

  private lookCloser(toneHz: number): void {
    const found = recognise(this.recentAudio(), toneHz);
    if (found) this.begin(found, false, !found.format.sync && couldBeSubcarrier(toneHz) ? toneHz : null);
  }

  private reconsider(): void {
    const { reception } = this;
    const found = reception?.doubtfulHz ? recognise(this.recentAudio(), reception.doubtfulHz, reception.isFax) : null;
    if (!reception || !found?.format.sync) return;
    if (reception.announcedId !== null) this.emit({ type: "discarded", id: reception.announcedId });
    this.begin(found, false);
  }

  private recentAudio(): Float32Array {
    const from = Math.max(this.notBeforeSeconds, this.nowSeconds - LOOK_SECONDS);
    return this.resampler().push(this.samplesSince(from * this.rateHz));
  }

  private resampler(): Resampler {
    return new Resampler(this.rateHz, VIDEO_RATE_HZ, Math.min(VIDEO_PASS_HZ, 0.45 * this.rateHz));
  }

  private assume({ formatId, linesPerMinute, ioc }: FormatChoice): Recognition {
    const named = weatherFormat(formatId);
    const format = named.signal === "fax" && ioc ? { ...named, width: faxWidth(ioc) } : named;
    return assume(format, this.recentAudio(), this.tone?.hz ?? Number.NaN, linesPerMinute);
  }

  private begin({ format, video }: Recognition, forced: boolean, doubtfulHz: number | null = null): void {
    const first = Math.round(Math.max(0, this.notBeforeSeconds, this.nowSeconds - MEMORY_SECONDS) * this.rateHz);
    const originSeconds = first / this.rateHz;
    const emit: EmitWeather = (event) => {
      if (event.type === "started" && this.reception) this.reception.announcedId = event.id;
      this.emit(event);
    };
    const scan = {
      id: this.nextId++,
      format,
      video,
      originSeconds,
      forced,
      emit,
      onSpan: (span: Span) => this.note(span),
    };
    const scanner = format.sync ? new SyncScanner(scan) : new FrameScanner(scan);
    const resampler = this.resampler();
    const past = this.samplesSince(first);
    for (let at = 0; at < past.length; at += this.rateHz)
      video.push(resampler.push(past.subarray(at, at + this.rateHz)));
    this.reception = {
      resampler,
      video,
      scanner,
      originSeconds,
      doubtfulHz,
      isFax: format.signal === "fax",
      announcedId: null,
    };
    this.advance(this.reception, false);
  }

  private note(span: Span): void {
    const { faxSpans } = this;
    const last = faxSpans.at(-1);
    if (last && span.fromSeconds <= last.toSeconds) last.toSeconds = Math.max(last.toSeconds, span.toSeconds);
    else if (faxSpans.push(span) > MOST_SPANS) faxSpans.shift();
  }

  private advance({ scanner, video, originSeconds }: Reception, last: boolean): void {
    const overAt = scanner.advance(last);
    if (overAt === null) return;
    this.reception = null;
    this.notBeforeSeconds = Math.min(this.nowSeconds, originSeconds + video.audioSeconds(overAt));
    this.lastLook.toneHz = Number.NaN;
    this.looks = Math.max(this.looks, 3);
  }
}
