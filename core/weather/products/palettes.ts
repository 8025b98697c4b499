export type Rgb = [number, number, number];
export type ColourStops = [number, Rgb][];

/** Degrees Celsius. Land and sea are warm colours; cloud tops go from grey through blue to violet as they rise. */
export const TEMPERATURE_STOPS: ColourStops = [
  [-80, [255, 255, 255]],
  [-65, [214, 120, 230]],
  [-50, [96, 70, 200]],
  [-35, [40, 120, 220]],
  [-20, [120, 205, 235]],
  [-5, [205, 225, 225]],
  [5, [110, 180, 130]],
  [15, [215, 205, 90]],
  [25, [230, 130, 50]],
  [40, [140, 25, 30]],
];

const blend = (from: Rgb, to: Rgb, share: number) => from.map((part, n) => part + (to[n] - part) * share) as Rgb;
const ramp = (value: number, from: number, to: number) => Math.max(0, Math.min(1, (value - from) / (to - from)));

export function colourAt(stops: ColourStops, value: number): Rgb {
  const next = Math.max(
    1,
    stops.findIndex(([at], index) => at >= value || index === stops.length - 1),
  );
  return blend(stops[next - 1][1], stops[next][1], ramp(value, stops[next - 1][0], stops[next][0]));
}

/** By brightness in the near infrared, where water is black and plants are bright. */
const SURFACE_STOPS: ColourStops = [
  [0, [8, 26, 66]],
  [0.13, [18, 58, 112]],
  [0.2, [48, 92, 52]],
  [0.34, [98, 122, 62]],
  [0.5, [168, 150, 104]],
];

/** `light` runs from 0 to 1. Cloud is what is bright, or much colder than the ground; the rest is sea or land. */
export function daylightColour(light: number, celsius: number, groundCelsius: number): Rgb {
  const cloud = Math.max(ramp(light, 0.42, 0.62), ramp(groundCelsius - celsius, 13, 27));
  const white = 105 + 150 * Math.max(Math.min(1, light), ramp(celsius, 0, -60));
  return blend(colourAt(SURFACE_STOPS, light), [white, white, Math.min(255, white + 6)], cloud);
}

/** Without daylight, only heat tells cloud from the ground. */
export const NIGHT_STOPS: ColourStops = [
  [-60, [255, 255, 255]],
  [-10, [150, 160, 178]],
  [6, [44, 66, 104]],
  [25, [10, 22, 52]],
];
