/** Infrared counts to temperatures, by the method and coefficients of the NOAA KLM User's Guide (section 7.1.2.4). */
import { mean } from "../../dsp/statistics.ts";
import type { HalfTelemetry } from "../analogue/apt-telemetry.ts";

interface ThermalChannel {
  /** In cm⁻¹. */
  wavenumber: number;
  /** Effective temperature = a + b × true temperature, which allows for the channel's width. */
  a: number;
  b: number;
  spaceRadiance: number;
  /** A quadratic in radiance, lowest power first. */
  nonlinearity: number[];
}

interface Radiometer {
  /** For each thermometer, a quadratic from counts to kelvin. */
  thermometers: number[][];
  channels: Partial<Record<HalfTelemetry["channel"], ThermalChannel>>;
}

const channel = (wavenumber: number, a: number, b: number, spaceRadiance = 0, nonlinearity = [0]): ThermalChannel => ({
  wavenumber,
  a,
  b,
  spaceRadiance,
  nonlinearity,
});

const NOAA_19 = 33591;

// biome-ignore format: a table
const RADIOMETERS: Record<number, Radiometer> = {
  25338: {
    thermometers: [[276.60157, 0.051045, 1.36328e-6], [276.62531, 0.050909, 1.47266e-6],
      [276.67413, 0.050907, 1.47656e-6], [276.59258, 0.050966, 1.47656e-6]],
    channels: {
      "3B": channel(2695.9743, 1.621256, 0.998015),
      4: channel(925.4075, 0.33781, 0.998719, -4.5, [4.76, -0.0932, 0.0004524]),
      5: channel(839.8979, 0.304558, 0.999024, -3.61, [3.83, -0.0659, 0.0002811]),
    },
  },
  28654: {
    thermometers: [[276.601, 0.0509, 1.657e-6], [276.683, 0.05101, 1.482e-6],
      [276.565, 0.05117, 1.313e-6], [276.615, 0.05103, 1.484e-6]],
    channels: {
      "3B": channel(2659.7952, 1.698704, 0.99696),
      4: channel(928.146, 0.436645, 0.998607, -5.53, [5.82, -0.11069, 0.00052337]),
      5: channel(833.2532, 0.253179, 0.999057, -2.22, [2.67, -0.0436, 0.00017715]),
    },
  },
  [NOAA_19]: {
    thermometers: [[276.6067, 0.051111, 1.405783e-6], [276.6119, 0.05109, 1.496037e-6],
      [276.6311, 0.051033, 1.49699e-6], [276.6268, 0.051058, 1.49311e-6]],
    channels: {
      "3B": channel(2670, 1.67396, 0.997364),
      4: channel(928.9, 0.53959, 0.998534, -5.49, [5.7, -0.11187, 0.00054668]),
      5: channel(831.9, 0.36064, 0.998913, -3.39, [3.58, -0.05991, 0.00024985]),
    },
  },
};

const PLANCK_1 = 1.1910427e-5;
const PLANCK_2 = 1.4387752;
const ZERO_CELSIUS = 273.15;
/** APT carries the top eight of the radiometer's ten bits. */
const COUNTS_PER_GREY = 4;
const COLDEST_CELSIUS = -100;

const polynomial = (coefficients: number[], x: number) => coefficients.reduceRight((sum, next) => sum * x + next, 0);

/**
 * Degrees Celsius for each of the 256 grey levels; null for a channel that sees sunlight, not heat.
 * An unknown satellite is taken to be NOAA 19.
 */
export function temperatureScale(telemetry: HalfTelemetry, catalogNumber = NOAA_19): Float32Array | null {
  const { thermometers, channels } = RADIOMETERS[catalogNumber] ?? RADIOMETERS[NOAA_19];
  const thermal = channels[telemetry.channel];
  if (!thermal || telemetry.space - telemetry.backScan < 20) return null;
  const { wavenumber, a, b, spaceRadiance, nonlinearity } = thermal;
  const bodyKelvin = mean(telemetry.thermometers.map((grey, n) => polynomial(thermometers[n], grey * COUNTS_PER_GREY)));
  const peak = PLANCK_1 * wavenumber ** 3;
  const bodyRadiance = peak / Math.expm1((PLANCK_2 * wavenumber) / (a + b * bodyKelvin));
  return Float32Array.from({ length: 256 }, (_, grey) => {
    const share = (telemetry.space - grey) / (telemetry.space - telemetry.backScan);
    const linear = spaceRadiance + (bodyRadiance - spaceRadiance) * share;
    const radiance = Math.max(1e-9, linear + polynomial(nonlinearity, linear));
    const kelvin = ((PLANCK_2 * wavenumber) / Math.log1p(peak / radiance) - a) / b;
    return Math.max(COLDEST_CELSIUS, kelvin - ZERO_CELSIUS);
  });
}
