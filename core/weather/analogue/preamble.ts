import { centred, mean } from "../../dsp/statistics.ts";
import { FAX_START_TONES, faxWidth, STOP_TONE_HZ, WEATHER_FORMATS, type WeatherFormat } from "../formats.ts";
import { findPulse, findTone, fold, PULSE_SHARE, toneShare } from "./line-tests.ts";
import { fitPulses } from "./pulse-fit.ts";
import type { Scan } from "./scanner.ts";

export const START_TONES_HZ = [FAX_START_TONES[576], FAX_START_TONES[288], 150];
const MIN_PULSES = 5;
const MIN_TONE_SECONDS = 1;
/** Picture lines in a row that end the phasing, and that stand in for it after a late start. */
const SURE_SECONDS = { phased: 2, late: 5 };

export interface Opening {
  format: WeatherFormat;
  startSeconds: number;
  lineSeconds: number;
  phased: boolean;
  /** The phasing lines agreed well enough to fix the line's length. */
  clockKnown: boolean;
}

/** Reads the start tones and phasing lines that come before a picture, or finds that they were missed. */
export class Preamble {
  atSeconds = 0;
  /** When anything that belongs to a picture was last heard. */
  heardSeconds = 0;
  private readonly lineSeconds: number;
  private tones = new Map<number, number>();
  private toneEndSeconds = Number.NEGATIVE_INFINITY;
  private pulses: number[] = [];
  private pulsesAreWhite: boolean;
  private pictureSinceSeconds: number | null = null;

  constructor(private readonly scan: Scan) {
    this.lineSeconds = 60 / scan.format.linesPerMinute;
    this.pulsesAreWhite = scan.format.signal === "fax";
  }

  /** Reads all that has arrived, so that a start tone overrules whatever came before it. */
  advance(last: boolean): Opening | null {
    while (this.atSeconds + this.lineSeconds <= this.scan.video.endSeconds) {
      this.readLine();
      this.atSeconds += this.lineSeconds;
    }
    if (this.pictureSinceSeconds === null) return null;
    const phased = this.pulses.length >= MIN_PULSES;
    const needed = phased || last ? SURE_SECONDS.phased : SURE_SECONDS.late;
    if (this.heardSeconds - this.pictureSinceSeconds < needed) return null;
    const late = { startSeconds: this.pictureSinceSeconds, lineSeconds: this.lineSeconds, clockKnown: false };
    const timing = phased ? this.phasing() : late;
    return { ...timing, phased, format: this.identify(timing.startSeconds, phased) };
  }

  private readLine(): void {
    const { video, format, forced } = this.scan;
    const { atSeconds, lineSeconds } = this;
    const tone = findTone(video, atSeconds, lineSeconds, [...START_TONES_HZ, STOP_TONE_HZ]);
    if (tone !== null) {
      this.onTone(tone);
      return;
    }
    if (!video.quality(atSeconds, lineSeconds).present) {
      if (atSeconds - this.heardSeconds > SURE_SECONDS.late && this.pulses.length < MIN_PULSES) {
        this.pictureSinceSeconds = null;
      }
      return;
    }
    const inPicture = atSeconds - (this.pictureSinceSeconds ?? atSeconds) >= SURE_SECONDS.phased;
    const pulse = inPicture && this.pulses.length >= MIN_PULSES ? null : findPulse(video, atSeconds, lineSeconds);
    // Some stations phase with the opposite shades; right after a start tone there is no mistaking it.
    if (pulse && this.pulses.length < 2 && this.afterTone(3)) this.pulsesAreWhite = pulse.white;
    if (pulse?.white === this.pulsesAreWhite) {
      this.pulses.push(atSeconds + pulse.at * lineSeconds);
      if (!inPicture || this.pulses.length >= MIN_PULSES) this.pictureSinceSeconds = null;
    } else if (forced || format.signal !== "fax" || this.pulses.length >= MIN_PULSES || this.isPaper()) {
      this.pictureSinceSeconds ??= atSeconds;
    } else return;
    this.heardSeconds = atSeconds + lineSeconds;
  }

  private afterTone(seconds: number): boolean {
    return this.atSeconds - this.toneEndSeconds < seconds;
  }

  /** Whatever else was on the channel before a late start does not look like a chart. */
  private isPaper(): boolean {
    const values = this.scan.video.average(this.atSeconds, this.lineSeconds, 100);
    return values.filter((value) => Math.abs(value - 0.95) < 0.2).length > 25;
  }

  private onTone(hz: number): void {
    if (!this.afterTone(2) || hz === STOP_TONE_HZ) this.tones = new Map();
    if (hz !== STOP_TONE_HZ) this.tones.set(hz, (this.tones.get(hz) ?? 0) + this.lineSeconds);
    this.toneEndSeconds = this.heardSeconds = this.atSeconds + this.lineSeconds;
    // Hatching can make one line of a picture sound like a tone.
    if (hz !== STOP_TONE_HZ && (this.tones.get(hz) ?? 0) < MIN_TONE_SECONDS) return;
    this.pulses = [];
    this.pictureSinceSeconds = null;
  }

  private phasing(): Pick<Opening, "startSeconds" | "lineSeconds" | "clockKnown"> {
    const fit = fitPulses(this.pulses, this.lineSeconds);
    // On the subcarrier the clock has been counted already.
    const lineSeconds = this.scan.format.signal === "fax" ? fit.periodSeconds : this.lineSeconds;
    const shift = this.pulseStraddlesLines(this.pulses[1]) ? (PULSE_SHARE / 2) * lineSeconds : 0;
    const lastEdge = fit.lastSeconds + shift;
    const shade = mean(this.scan.video.average(lastEdge + 0.1 * lineSeconds, 0.8 * lineSeconds, 8));
    const lastIsPicture = this.scan.format.signal === "fax" && this.pulsesAreWhite && shade > 0.3;
    return { startSeconds: lastEdge + (lastIsPicture ? 0 : lineSeconds), lineSeconds, clockKnown: fit.tight };
  }

  /**
   * Most senders begin the line with the pulse; some centre the pulse on the join between lines. The start tone
   * stops at a join, so with these it covers the first half of the first pulse.
   */
  private pulseStraddlesLines(firstPulseSeconds: number): boolean {
    const { lineSeconds } = this;
    const half = (PULSE_SHARE / 2) * lineSeconds;
    const edge = this.toneEndSeconds - centred(this.toneEndSeconds - firstPulseSeconds, lineSeconds);
    if (this.scan.format.signal !== "fax" || !Number.isFinite(edge)) return false;
    return [edge - lineSeconds, edge, edge + lineSeconds].some((at) => {
      const [before, firstHalf, secondHalf, after] = this.scan.video.average(at - half, 4 * half, 4);
      const pulse = secondHalf - after;
      const [tone, covered] = [before, firstHalf].map((level) => (level - after) / pulse);
      return Math.abs(pulse) > 0.6 && covered < 0.72 && Math.abs(covered - tone) < 0.25;
    });
  }

  private identify(startSeconds: number, phased: boolean): WeatherFormat {
    const { format, forced, video } = this.scan;
    const seconds = (hz: number) => this.tones.get(hz) ?? 0;
    if (format.signal === "fax") {
      const ioc = ([576, 288] as const).find((tried) => seconds(FAX_START_TONES[tried]) >= MIN_TONE_SECONDS);
      return ioc ? { ...format, width: faxWidth(ioc) } : format;
    }
    if (forced) return format;

    const { lineSeconds } = this;
    const folded = fold((line) => video.read(startSeconds + line * lineSeconds, 1.1 * lineSeconds, 924), 7);
    const hasBurst = (hz: number) => {
      const places = Array.from({ length: phased ? 1 : 110 }, (_, index) => index * 8);
      return places.some((at) => toneShare(folded.subarray(at, at + 28), (hz * lineSeconds) / 840) > 0.6);
    };
    const framed = phased || seconds(300) >= MIN_TONE_SECONDS;
    const misfit = ({ startTones, lineBurstHz }: WeatherFormat) => {
      if (lineBurstHz) return hasBurst(lineBurstHz) && seconds(150) === 0 ? -1 : Number.POSITIVE_INFINITY;
      if (framed !== Boolean(startTones)) return 1000;
      const expected = new Map(startTones);
      return START_TONES_HZ.reduce((sum, hz) => sum + Math.abs((expected.get(hz) ?? 0) - seconds(hz)), 0);
    };
    return WEATHER_FORMATS.filter(
      (other) => other.signal === format.signal && !other.sync && other.linesPerMinute === format.linesPerMinute,
    ).reduce((best, other) => (misfit(other) < misfit(best) ? other : best), format);
  }
}
