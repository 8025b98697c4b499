/** Drawn scenes, so that a new station has something to send. They are smooth, because fine detail dies on the air. */
import { type Colour, type Pattern, pattern } from "./patterns.ts";

const unit = (value: number): number => Math.max(0, Math.min(1, value));
const mix = (under: Colour, over: Colour, share: number): Colour => {
  const at = (channel: number): number => under[channel] + (over[channel] - under[channel]) * unit(share);
  return [at(0), at(1), at(2)];
};

function ramp(stops: Colour[], position: number): Colour {
  const scaled = unit(position) * (stops.length - 1);
  const index = Math.min(Math.floor(scaled), stops.length - 2);
  return mix(stops[index], stops[index + 1], scaled - index);
}

const ridge = (x: number, seed: number): number =>
  0.024 * Math.sin(5 * x + seed) + 0.012 * Math.sin(13 * x + 2 * seed) + 0.004 * Math.sin(31 * x + 5 * seed);

type Stroke = [x1: number, y1: number, x2: number, y2: number];

/** A lattice tower with a three-element beam. */
const ANTENNA: Stroke[] = [
  [0.8, 0.92, 0.818, 0.47],
  [0.84, 0.92, 0.822, 0.47],
  [0.82, 0.47, 0.82, 0.42],
  [0.745, 0.452, 0.895, 0.418],
  ...[-1, 0, 1].map(
    (step): Stroke => [0.765 + 0.075 * step, 0.405 - 0.017 * step, 0.875 + 0.075 * step, 0.465 - 0.017 * step],
  ),
  ...Array.from({ length: 9 }, (_, bay): Stroke => {
    const side = bay % 2 ? 1 : -1;
    return [
      0.82 + side * (0.02 - 0.002 * bay),
      0.92 - 0.05 * bay,
      0.82 - side * (0.018 - 0.002 * bay),
      0.87 - 0.05 * bay,
    ];
  }),
];

function distanceTo([x1, y1, x2, y2]: Stroke, x: number, y: number): number {
  const along = unit(((x - x1) * (x2 - x1) + (y - y1) * (y2 - y1)) / ((x2 - x1) ** 2 + (y2 - y1) ** 2));
  return Math.hypot(x - x1 - along * (x2 - x1), y - y1 - along * (y2 - y1));
}

const DUSK_SKY: Colour[] = [
  [14, 20, 64],
  [46, 36, 108],
  [132, 52, 120],
  [232, 98, 84],
  [255, 184, 84],
];
const DUSK_HILLS: Colour[] = [
  [124, 52, 98],
  [66, 32, 80],
  [18, 14, 40],
];

function dusk(x: number, y: number, rows: number): Colour {
  const fromSun = Math.hypot(1.25 * (x - 0.3), y - 0.7);
  let colour = mix(ramp(DUSK_SKY, y / 0.76), [255, 214, 130], 0.8 * Math.exp(-6 * fromSun));
  colour = mix(colour, [255, 244, 200], (0.075 - fromSun) * rows);
  for (const [index, hill] of DUSK_HILLS.entries()) {
    colour = mix(colour, hill, (y - 0.73 - 0.07 * index - ridge(x, 2.3 * index)) * rows);
  }
  if (x < 0.68 || y < 0.37) return colour;
  const nearest = ANTENNA.reduce((least, stroke) => Math.min(least, distanceTo(stroke, x, y)), 1);
  return mix(colour, DUSK_HILLS[2], (0.0028 - nearest) * rows + 0.5);
}

const AIRGLOW: Colour[] = [
  [190, 236, 255],
  [50, 140, 240],
  [16, 56, 150],
  [8, 24, 76],
  [4, 10, 36],
];

function orbit(x: number, y: number, rows: number): Colour {
  const altitude = Math.hypot(1.25 * (x - 0.35), y - 2.2) - 1.58;
  const cloud = Math.sin(9 * x + 3 * Math.sin(17 * y + 4 * x)) * Math.sin(60 * altitude + 2 * Math.sin(11 * x));
  const earth = mix(
    ramp(
      [
        [120, 196, 250],
        [18, 92, 190],
        [8, 44, 120],
      ],
      Math.sqrt(unit(-3 * altitude)),
    ),
    [235, 244, 255],
    0.55 * unit(cloud) ** 2,
  );
  const sunrise = Math.exp(-9 * Math.hypot(0.5 * (x - 0.84), y - 0.735));
  return mix(
    mix(earth, ramp(AIRGLOW, Math.sqrt(unit(2.4 * altitude))), altitude * rows),
    [255, 240, 200],
    1.2 * sunrise,
  );
}

function waves(x: number, y: number): Colour {
  const distance = Math.hypot(1.25 * (x - 0.05), y - 1);
  const base = ramp(
    [
      [24, 190, 170],
      [10, 110, 130],
      [10, 50, 90],
      [8, 20, 48],
    ],
    distance / 1.5,
  );
  return mix(base, [190, 255, 230], 0.3 * Math.exp(-1.6 * distance) * unit(3 * Math.sin(36 * distance)));
}

export const BACKDROPS: readonly Pattern[] = [
  pattern("dusk", "Dusk", (x, y, { height }) => dusk(x, y, height)),
  pattern("orbit", "Orbit", (x, y, { height }) => orbit(x, y, height)),
  pattern("waves", "Waves", waves),
  pattern("black", "Black", () => [0, 0, 0]),
];
