/** Lays a pass out by longitude and latitude: north up, with the edges of the scan stretched to their true width. */
import { centred } from "../../dsp/statistics.ts";
import { InputError } from "../../input-error.ts";
import { toRadians } from "../../orbit/angles.ts";
import { blankPicture, type Picture } from "../../picture.ts";
import { type PassGeometry, scanLine } from "./scan-geometry.ts";

/** Pixels are equal steps of longitude and of latitude, chosen to be square in the middle of the map. */
export interface MapFrame {
  westDeg: number;
  northDeg: number;
  degreesAcross: number;
  degreesDown: number;
}

export interface WeatherMap {
  picture: Picture;
  frame: MapFrame;
}

const MESH_PIXELS = 16;
const KM_PER_DEGREE = 111.2;
const GROUND_SPEED_KM_PER_SECOND = 6.6;
const LARGEST_SIDE = 3000;
/** Off the swath: near the studio's own dark, so that the map's lines show on it. */
const BACKGROUND = 18;

/** A point of the mesh: where it lies on the map, and in the pass. */
interface Knot {
  x: number;
  y: number;
  column: number;
  row: number;
}

const meshSteps = (length: number) =>
  Array.from({ length: Math.ceil(length / MESH_PIXELS) + 1 }, (_, step) => Math.min(length, step * MESH_PIXELS));

function paintTriangle(map: Picture, source: Picture, a: Knot, b: Knot, c: Knot): void {
  const area = (b.x - a.x) * (c.y - a.y) - (c.x - a.x) * (b.y - a.y);
  const [left, right] = [
    Math.max(0, Math.floor(Math.min(a.x, b.x, c.x))),
    Math.min(map.width, Math.max(a.x, b.x, c.x)),
  ];
  const [top, bottom] = [
    Math.max(0, Math.floor(Math.min(a.y, b.y, c.y))),
    Math.min(map.height, Math.max(a.y, b.y, c.y)),
  ];
  // Near a pole a cell can straddle the far meridian, and would be drawn right across the map.
  if (!area || right - left > map.width / 2 + 2 * MESH_PIXELS) return;
  const { rgb, width, height } = source;
  for (let y = top; y < bottom; y++) {
    for (let x = left; x < right; x++) {
      const towardsB = ((x + 0.5 - a.x) * (c.y - a.y) - (c.x - a.x) * (y + 0.5 - a.y)) / area;
      const towardsC = ((b.x - a.x) * (y + 0.5 - a.y) - (x + 0.5 - a.x) * (b.y - a.y)) / area;
      if (towardsB < -1e-6 || towardsC < -1e-6 || towardsB + towardsC > 1 + 1e-6) continue;
      const column = a.column + towardsB * (b.column - a.column) + towardsC * (c.column - a.column) - 0.5;
      const row = a.row + towardsB * (b.row - a.row) + towardsC * (c.row - a.row) - 0.5;
      const u = Math.max(0, Math.min(width - 1.001, column));
      const v = Math.max(0, Math.min(height - 1.001, row));
      const at = 3 * ((v | 0) * width + (u | 0));
      const across = u - (u | 0);
      const down = v - (v | 0);
      for (let part = 0; part < 3; part++) {
        const upper = rgb[at + part] + across * (rgb[at + part + 3] - rgb[at + part]);
        const below = at + part + 3 * width;
        const lower = rgb[below] + across * (rgb[below + 3] - rgb[below]);
        map.rgb[3 * (y * map.width + x) + part] = upper + down * (lower - upper) + 0.5;
      }
    }
  }
}

export function project(source: Picture, pass: PassGeometry): WeatherMap {
  const [columns, rows] = [meshSteps(source.width), meshSteps(source.height)];
  const [middle] = scanLine(pass, source.height / 2, [source.width / 2]);
  const mesh = rows.map((row) => scanLine(pass, row, columns));
  const places = mesh.flat().filter((place) => place !== null);
  if (!middle || places.length < rows.length * columns.length) {
    throw new InputError(
      "These orbital elements do not describe the pass. Load elements from within a few days of it.",
    );
  }

  const unwrapped = (longitudeDeg: number) => middle.longitudeDeg + centred(longitudeDeg - middle.longitudeDeg, 360);
  const range = (values: number[]) => [
    values.reduce((a, b) => Math.min(a, b)),
    values.reduce((a, b) => Math.max(a, b)),
  ];
  const [westDeg, eastDeg] = range(places.map((place) => unwrapped(place.longitudeDeg)));
  const [southDeg, northDeg] = range(places.map((place) => place.latitudeDeg));
  const squeeze = Math.max(0.2, Math.cos(toRadians(middle.latitudeDeg)));
  const kmPerLine = (GROUND_SPEED_KM_PER_SECOND * 60) / pass.linesPerMinute;
  const longestSideDeg = Math.max(northDeg - southDeg, (eastDeg - westDeg) * squeeze);
  const degreesDown = Math.max(kmPerLine / KM_PER_DEGREE, longestSideDeg / LARGEST_SIDE);
  const frame = { westDeg, northDeg, degreesDown, degreesAcross: degreesDown / squeeze };

  const picture = blankPicture(
    Math.ceil((eastDeg - westDeg) / frame.degreesAcross),
    Math.ceil((northDeg - southDeg) / degreesDown),
  );
  picture.rgb.fill(BACKGROUND);
  const knots = rows.map((row, down) =>
    columns.map((column, across) => {
      const { longitudeDeg, latitudeDeg } = places[down * columns.length + across];
      return { column, row, ...mapPoint(frame, unwrapped(longitudeDeg), latitudeDeg) };
    }),
  );
  for (let down = 1; down < rows.length; down++) {
    const [upper, lower] = [knots[down - 1], knots[down]];
    for (let across = 1; across < columns.length; across++) {
      paintTriangle(picture, source, upper[across - 1], upper[across], lower[across - 1]);
      paintTriangle(picture, source, lower[across], lower[across - 1], upper[across]);
    }
  }
  return { picture, frame };
}

export const mapPoint = (frame: MapFrame, longitudeDeg: number, latitudeDeg: number) => ({
  x: (longitudeDeg - frame.westDeg) / frame.degreesAcross,
  y: (frame.northDeg - latitudeDeg) / frame.degreesDown,
});

/** The six lines of a .pgw file, in degrees of WGS 84. It speaks of the middle of the first pixel. */
export function worldFile({ westDeg, northDeg, degreesAcross, degreesDown }: MapFrame): string {
  const numbers = [degreesAcross, 0, 0, -degreesDown, westDeg + degreesAcross / 2, northDeg - degreesDown / 2];
  return numbers.map((value) => `${value.toFixed(10)}\n`).join("");
}
