/** What APT's telemetry adds to its two channels: their names, temperatures and false colour. */

import { readWedges } from "../analogue/apt-telemetry.ts";
import type { Raster } from "../picture.ts";
import { levelAt, lookUp } from "./grey-levels.ts";
import { colourAt, daylightColour, NIGHT_STOPS, TEMPERATURE_STOPS } from "./palettes.ts";
import type { Product } from "./products.ts";
import { temperatureScale } from "./temperature.ts";

const AVHRR_BANDS = { 1: "visible", 2: "near infrared", "3A": "1.6 µm", "3B": "3.7 µm", 4: "11 µm", 5: "12 µm" };

const paint = (keys: Uint8Array | Uint16Array, colours: number[][]) =>
  [0, 1, 2].map((part) =>
    lookUp(
      keys,
      Uint8Array.from(colours, (colour) => colour[part]),
    ),
  );

function falseColour(visible: Uint8Array, infrared: Uint8Array, celsius: Float32Array): Uint8Array[] {
  const brightest = Math.max(100, levelAt(visible, 0.97));
  const groundCelsius = celsius[levelAt(infrared, 0.12)];
  const colours = Array.from({ length: 256 * 64 }, (_, key) =>
    daylightColour((key >> 6) / brightest, celsius[(key & 63) * 4 + 2], groundCelsius),
  );
  const keys = new Uint16Array(visible.length);
  for (let index = 0; index < keys.length; index++) keys[index] = (visible[index] << 6) | (infrared[index] >> 2);
  return paint(keys, colours);
}

export function aptProducts({ width, height, planes }: Raster, halves: Product[], catalogNumber?: number): Product[] {
  const { grey } = planes[0];
  const rows = Array.from({ length: height }, (_, y) => grey.subarray(y * width, (y + 1) * width));
  const telemetry = readWedges(rows)?.halves;
  if (!telemetry) return halves;
  const scales = telemetry.map((half) => temperatureScale(half, catalogNumber));
  const [a, b] = halves.map((half, index): Product => {
    const { channel } = telemetry[index];
    const scale = scales[index];
    const celsiusAt = scale ? (x: number, y: number) => scale[rows[y][half.columns.first + x]] : undefined;
    return { ...half, name: `${half.name}: ${channel}, ${AVHRR_BANDS[channel]}`, celsiusAt };
  });
  const celsius = scales[1];
  if (!celsius) return [a, b];
  const byHeat = (stops: typeof NIGHT_STOPS) =>
    paint(
      b.layers()[0],
      Array.from(celsius, (value) => colourAt(stops, value)),
    );
  const colour = () => (scales[0] ? byHeat(NIGHT_STOPS) : falseColour(a.layers()[0], b.layers()[0], celsius));
  return [
    a,
    b,
    { ...b, id: "false-colour", name: "False colour", adjustable: false, layers: colour },
    { ...b, id: "temperature", name: "Temperature", adjustable: false, layers: () => byHeat(TEMPERATURE_STOPS) },
  ];
}
