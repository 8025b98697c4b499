import { centred } from "../../dsp/statistics.ts";
import type { Rgb } from "../products/palettes.ts";
import { mapPoint, type WeatherMap } from "./projection.ts";

/** Each line is a run of [longitude, latitude], as in GeoJSON. */
export type MapLines = number[][][];

export interface Pen {
  colour: Rgb;
  opacity: number;
}

export const PENS = {
  coast: { colour: [255, 214, 90], opacity: 0.95 },
  border: { colour: [255, 150, 110], opacity: 0.7 },
  grid: { colour: [150, 210, 255], opacity: 0.4 },
} satisfies Record<string, Pen>;

export function graticule(stepDeg: number): MapLines {
  const every = (from: number, to: number, step: number) =>
    Array.from({ length: (to - from) / step + 1 }, (_, index) => from + index * step);
  const meridians = every(-180, 180, stepDeg).map((longitude) =>
    every(-90, 90, 5).map((latitude) => [longitude, latitude]),
  );
  const parallels = every(-90, 90, stepDeg).map((latitude) =>
    every(-180, 180, 5).map((longitude) => [longitude, latitude]),
  );
  return [...meridians, ...parallels];
}

/** The top left corner of each grid line's figure. Lines that are too close for `room` take turns. */
export function gridFigures({ picture, frame }: WeatherMap, stepDeg: number, room: { width: number; height: number }) {
  const multiples = (fromDeg: number, toDeg: number, leastDeg: number) => {
    const apartDeg = stepDeg * Math.ceil(leastDeg / stepDeg);
    const first = Math.ceil(fromDeg / apartDeg);
    return Array.from(
      { length: Math.max(0, Math.floor(toDeg / apartDeg) - first + 1) },
      (_, at) => (first + at) * apartDeg,
    );
  };
  const written = (deg: number, [positive, negative]: string) =>
    `${Math.abs(deg)}°${deg % 180 === 0 ? "" : deg > 0 ? positive : negative}`;
  const [acrossDeg, downDeg] = [room.width * frame.degreesAcross, room.height * frame.degreesDown];
  const eastDeg = frame.westDeg + picture.width * frame.degreesAcross;
  const southDeg = frame.northDeg - picture.height * frame.degreesDown;
  return [
    ...multiples(frame.westDeg + acrossDeg, eastDeg - acrossDeg, acrossDeg).map((deg) => ({
      text: written(centred(deg, 360), "EW"),
      ...mapPoint(frame, deg, frame.northDeg),
    })),
    ...multiples(southDeg + downDeg, frame.northDeg, downDeg).map((deg) => ({
      text: written(deg, "NS"),
      ...mapPoint(frame, frame.westDeg, deg),
    })),
  ];
}

/** Draws smooth lines on the map, through the very frame that placed the picture. */
export function drawLines({ picture, frame }: WeatherMap, lines: MapLines, { colour, opacity }: Pen): void {
  const { width, height, rgb } = picture;
  const middleDeg = frame.westDeg + (width * frame.degreesAcross) / 2;
  const ink = new Uint8Array(width * height);
  const dab = (x: number, y: number) => {
    for (let row = Math.max(0, Math.floor(y - 0.5)); row <= y + 0.5 && row < height; row++) {
      for (let column = Math.max(0, Math.floor(x - 0.5)); column <= x + 0.5 && column < width; column++) {
        const cover = 255 * Math.min(1, 1.25 - Math.hypot(column + 0.5 - x, row + 0.5 - y));
        ink[row * width + column] = Math.max(ink[row * width + column], cover);
      }
    }
  };
  for (const line of lines) {
    for (let index = 1; index < line.length; index++) {
      const fromDeg = middleDeg + centred(line[index - 1][0] - middleDeg, 360);
      const from = mapPoint(frame, fromDeg, line[index - 1][1]);
      const to = mapPoint(frame, fromDeg + centred(line[index][0] - fromDeg, 360), line[index][1]);
      const beside = Math.max(from.x, to.x) < 0 || Math.min(from.x, to.x) > width;
      if (beside || Math.max(from.y, to.y) < 0 || Math.min(from.y, to.y) > height) continue;
      const steps = Math.ceil(2 * Math.hypot(to.x - from.x, to.y - from.y));
      for (let step = 0; step < steps; step++) {
        dab(from.x + ((to.x - from.x) * step) / steps, from.y + ((to.y - from.y) * step) / steps);
      }
    }
  }
  for (let pixel = 0; pixel < ink.length; pixel++) {
    if (ink[pixel] === 0) continue;
    const share = (ink[pixel] / 255) * opacity;
    for (let part = 0; part < 3; part++) rgb[3 * pixel + part] += share * (colour[part] - rgb[3 * pixel + part]) + 0.5;
  }
}
