export const SPECTRUM_TOP_HZ = 3200;
export const SPECTRUM_BINS = 320;
/** A spectrum byte counts half decibels up from here; a full-scale tone reads 0 dB. */
export const SPECTRUM_FLOOR_DB = -127.5;
export const SILENCE_DB = -120;

export interface MeterReading {
  /** In dB below full scale, since the reading before. */
  peakDb: number;
  clipping: boolean;
  /** From 0 Hz to `SPECTRUM_TOP_HZ`. */
  spectrum: Uint8Array;
}
