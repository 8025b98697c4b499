import { frequencyMeant } from "../radio/frequency.ts";

/** ADIF's bands, low to high: name, then the edges in MHz. */
export const BANDS: readonly (readonly [name: string, lowMhz: number, highMhz: number])[] = [
  ["2190m", 0.1357, 0.1378],
  ["630m", 0.472, 0.479],
  ["560m", 0.501, 0.504],
  ["160m", 1.8, 2],
  ["80m", 3.5, 4],
  ["60m", 5.06, 5.45],
  ["40m", 7, 7.3],
  ["30m", 10.1, 10.15],
  ["20m", 14, 14.35],
  ["17m", 18.068, 18.168],
  ["15m", 21, 21.45],
  ["12m", 24.89, 24.99],
  ["10m", 28, 29.7],
  ["8m", 40, 45],
  ["6m", 50, 54],
  ["5m", 54.000001, 69.9],
  ["4m", 70, 71],
  ["2m", 144, 148],
  ["1.25m", 222, 225],
  ["70cm", 420, 450],
  ["33cm", 902, 928],
  ["23cm", 1240, 1300],
  ["13cm", 2300, 2450],
  ["9cm", 3300, 3500],
  ["6cm", 5650, 5925],
  ["3cm", 10_000, 10_500],
  ["1.25cm", 24_000, 24_250],
  ["6mm", 47_000, 47_200],
  ["4mm", 75_500, 81_000],
  ["2.5mm", 119_980, 123_000],
  ["2mm", 134_000, 149_000],
  ["1mm", 241_000, 250_000],
  ["submm", 300_000, 7_500_000],
];

export const BAND_NAMES = BANDS.map(([name]) => name);

/** The bands of five-band DXCC. */
export const FIVE_BANDS = ["80m", "40m", "20m", "15m", "10m"];

/** "" outside every amateur band. */
export const bandAtMhz = (mhz: number) => BANDS.find((band) => mhz >= band[1] && mhz <= band[2])?.[0] ?? "";

/** A typed frequency. Without a unit, the reading that lies in an amateur band wins: 475 is kilohertz, 5760 megahertz. */
export function amateurHz(typed: string): number | null {
  const hz = frequencyMeant(typed);
  if (hz === null || !/^\s*\d+([.,]\d*)?\s*$/.test(typed)) return hz;
  const number = Number(typed.replace(",", "."));
  return [hz, number * 1e6, number * 1e3].map(Math.round).find((each) => each < 30e9 && bandAtMhz(each / 1e6)) ?? hz;
}

export const typedBand = (typed: string): string => bandAtMhz((amateurHz(typed) ?? 0) / 1e6);

export const byBandOrder = (a: string, b: string) => BAND_NAMES.indexOf(a) - BAND_NAMES.indexOf(b);
