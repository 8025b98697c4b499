import { describe, expect, it } from "vitest";
import { bearingDeg, distanceKm } from "../../../core/orbit/locator.ts";
import { Orbit } from "../../../core/orbit/orbit.ts";
import { blankPicture } from "../../../core/picture.ts";
import { drawLines, gridFigures } from "../../../core/weather/map/overlay.ts";
import { firstLineMs } from "../../../core/weather/map/pass-time.ts";
import { placedOrbit } from "../../../core/weather/map/placed-orbit.ts";
import { project, worldFile } from "../../../core/weather/map/projection.ts";
import { isNorthbound, scanLine } from "../../../core/weather/map/scan-geometry.ts";

const EPOCH = Date.parse("2024-06-30T10:00:00Z");
const MINUTE = 60_000;

function passAt(minutes, { formatId = "apt", ascendingNodeDeg = 20, yawDeg = 0 } = {}) {
  const orbit = new Orbit({
    catalogNumber: 1,
    name: "Test",
    epochMs: EPOCH,
    revolutionsPerDay: formatId === "apt" ? 14.13 : 14.24,
    eccentricity: 0.0005,
    inclinationDeg: 98.8,
    ascendingNodeDeg,
    perigeeArgumentDeg: 0,
    meanAnomalyDeg: 0,
    bstar: 0,
  });
  return { formatId, orbit, startMs: EPOCH + minutes * MINUTE, linesPerMinute: formatId === "apt" ? 120 : 390, yawDeg };
}

describe("scan geometry", () => {
  it.each([
    ["apt", 909, 2950],
    ["lrpt", 1568, 2800],
  ])("gives %s its published swath, centred under the satellite", (formatId, width, km) => {
    const pass = passAt(10, { formatId });
    const [first, middle, last] = scanLine(pass, 0, [0, width / 2, width]);
    expect(Math.abs(distanceKm(first, last) - km)).toBeLessThan(80);
    expect(distanceKm(middle, pass.orbit.placeAt(pass.startMs))).toBeLessThan(0.1);
  });

  it("begins each line in the west when southbound, and in the east when northbound", () => {
    const headings = [45, 5].map((minutes) => {
      const [first, middle] = scanLine(passAt(minutes), 0, [0, 454]);
      return [isNorthbound(passAt(minutes)), Math.round(bearingDeg(middle, first) / 90) * 90];
    });
    expect(headings).toEqual([
      [false, 270],
      [true, 90],
    ]);
  });

  it("turns the line clockwise by the yaw", () => {
    const [level, yawed] = [0, 2].map((yawDeg) => bearingDeg(...scanLine(passAt(5, { yawDeg }), 0, [454.5, 0])));
    expect(yawed - level).toBeCloseTo(2, 1);
  });
});

describe("the map", () => {
  it.each([
    ["northbound", passAt(8)],
    ["southbound", passAt(40)],
    ["across the date line", passAt(0, { ascendingNodeDeg: 249 })],
    ["near the pole", passAt(21)],
  ])("puts a mark, the overlay and the world file at one place: %s", (_, pass) => {
    const source = blankPicture(909, 300);
    for (let y = 197; y < 204; y++) source.rgb.fill(255, 3 * (y * 909 + 147), 3 * (y * 909 + 154));
    const [{ longitudeDeg, latitudeDeg }] = scanLine(pass, 200.5, [150.5]);
    const map = project(source, pass);
    drawLines(
      map,
      [
        [
          [longitudeDeg, latitudeDeg - 1],
          [longitudeDeg, latitudeDeg + 1],
        ],
      ],
      { colour: [255, 0, 0], opacity: 1 },
    );

    const [across, , , down, west, north] = worldFile(map.frame).trim().split("\n").map(Number);
    const [x, y] = [((longitudeDeg - west + 720) % 360) / across, (latitudeDeg - north) / down].map(Math.round);
    const pixel = (dx, dy) => [...map.picture.rgb.subarray(3 * ((y + dy) * map.picture.width + x + dx)).subarray(0, 3)];
    expect(down).toBeLessThan(0);
    expect(pixel(0, 0)[1]).toBeLessThan(80);
    expect(pixel(0, 15)[0]).toBeGreaterThan(170);
    expect(Math.min(pixel(-2, 0)[1], pixel(2, 0)[1])).toBeGreaterThan(150);
    expect(pixel(12, 0)).toEqual([0, 0, 0]);
  });

  it("takes the seconds from the satellite's clock, in whatever zone it runs, unless it is plainly wrong", () => {
    const stamped = (time) => firstLineMs(EPOCH + 9000, Date.parse(`1970-01-01T${time}Z`) / 1000) - EPOCH;
    expect(["10:00:02", "13:00:02", "12:59:58", "10:31:00"].map(stamped)).toEqual([2000, 2000, -2000, 9000]);
  });
});

describe("a map without elements", () => {
  it.each([
    ["apt", 909, 10],
    ["apt", 909, 36],
    ["lrpt", 1568, 60],
    ["lrpt", 1568, 88],
  ])("lays the corners of %s within 50 km of the true orbit's, given the middle", (formatId, width, minutes) => {
    const real = passAt(minutes, { formatId });
    const rows = 10 * real.linesPerMinute;
    const [middle] = scanLine(real, rows / 2, [width / 2]);
    const placed = { ...real, ...placedOrbit(formatId, { ...middle, northbound: isNorthbound(real) }, 600) };
    const corners = (pass) => [0, rows].flatMap((row) => scanLine(pass, row, [0, width]));
    const errorsKm = corners(real).map((corner, at) => distanceKm(corner, corners(placed)[at]));
    expect(Math.max(...errorsKm)).toBeLessThan(50);
  });
});

it("gives the grid's lines their figures, across the date line and the equator, without crowding", () => {
  const frame = { westDeg: 168, northDeg: 7, degreesAcross: 0.1, degreesDown: 0.1 };
  const figures = (width) => gridFigures({ picture: blankPicture(250, 150), frame }, 5, { width, height: 12 });
  expect(figures(35).map(({ text }) => text)).toEqual(["175°E", "180°", "175°W", "5°S", "0°", "5°N"]);
  expect(figures(35)[1]).toMatchObject({ x: 120, y: 0 });
  expect(figures(60).map(({ text }) => text)).toEqual(["180°", "5°S", "0°", "5°N"]);
});
