import { readFileSync } from "node:fs";
import sharp from "sharp";
import { describe, expect, it } from "vitest";
import { kindByName } from "../../../core/weather/file-kinds.ts";
import { FrameMemory } from "../../../core/weather/frame-memory.ts";
import { FAX_STATIONS, guessSatellite, readFaxStations, writeFaxStations } from "../../../core/weather/on-the-air.ts";
import { memoryWindow } from "../../../core/weather/products/memory-window.ts";
import { productsOf, realigned, render, turned } from "../../../core/weather/products/products.ts";
import { temperatureScale } from "../../../core/weather/products/temperature.ts";
import { describeWithReference, referencePath } from "../../support/reference.ts";
import { aptPicture, clouds, drawn } from "./support/analogue-signals.ts";

const rasterOf = (formatId, { width, height, grey }) => ({ formatId, width, height, planes: [{ channel: 0, grey }] });
const greysOf = ({ rgb }) => rgb.filter((_, n) => n % 3 === 0);

describe("APT products", () => {
  it("name the channels from their wedges", () => {
    expect(productsOf(rasterOf("apt", aptPicture(140))).map(({ name }) => name)).toEqual([
      "As sent",
      "Channel A: 2, near infrared",
      "Channel B: 4, 11 µm",
      "False colour",
      "Temperature",
    ]);
  });

  it("offer no temperature from less than a telemetry frame", () => {
    expect(productsOf(rasterOf("apt", aptPicture(60))).map(({ id }) => id)).toEqual([
      "as-sent",
      "channel-a",
      "channel-b",
    ]);
  });

  it.each([25338, 28654, 33591])(
    "read the black body of satellite %i at its thermometers' temperature",
    (satellite) => {
      for (const channel of ["3B", "4", "5"]) {
        const scale = temperatureScale(
          { channel, thermometers: [66, 66, 66, 66], backScan: 115, space: 246 },
          satellite,
        );
        // 264 counts are 290.2 K on all twelve thermometers, to a tenth.
        expect(Math.abs(scale[115] - 17.05)).toBeLessThan(0.3);
        expect(scale.every((celsius, grey) => grey === 0 || celsius <= scale[grey - 1])).toBe(true);
      }
    },
  );
});

describe("the frame memory", () => {
  const raster = rasterOf("hf-fax", drawn(600, 300, clouds));
  const picture = render(productsOf(raster)[0]);

  it("keeps rows that arrive late, in any channel", () => {
    const memory = new FrameMemory("lrpt", 2);
    memory.write(2, { channel: 2, grey: Uint8Array.of(5, 6) });
    memory.write(0, { channel: 1, grey: Uint8Array.of(1, 2) });
    expect(memory.raster().planes.map(({ grey }) => [...grey])).toEqual([
      [1, 2, 0, 0, 0, 0],
      [0, 0, 0, 0, 5, 6],
    ]);
  });

  it("has a window of 256 by 256 in 64 greys, whose newest line is at the bottom", () => {
    const ramp = render(
      productsOf(
        rasterOf(
          "hf-fax",
          drawn(1024, 200, (x) => x / 4),
        ),
      )[0],
    );
    const [whole, half] = [1, 2].map((zoom) => greysOf(memoryWindow(ramp, { zoom, across: 0, along: 1 })));
    expect([whole.length, new Set(whole).size, whole.at(-1), whole[255]]).toEqual([65_536, 64, 255, 0]);
    expect(Math.abs(half.at(-1) - 127)).toBeLessThan(4);
  });

  it("equalises to an even spread of greys", () => {
    const greys = greysOf(render(productsOf(raster)[0], { equalise: true })).sort();
    for (const share of [0.1, 0.5, 0.9]) expect(Math.abs(greys[share * greys.length] - 255 * share)).toBeLessThan(3);
  });

  it("turns a northbound pass upright", () => {
    expect(greysOf(turned(picture, true, true))).toEqual(greysOf(picture).reverse());
  });

  it("takes out slant and phase by hand", () => {
    const leaning = rasterOf(
      "hf-fax",
      drawn(1000, 50, (x, y) => (x === 100 + y ? 255 : 0)),
    );
    const { grey } = realigned(leaning, 0.09, 1000).planes[0];
    for (let y = 0; y < 49; y++) expect(grey[1000 * y + 10]).toBeGreaterThan(240);
  });
});

describe("stations and satellites", () => {
  it("reads the fax list as people type it", () => {
    expect(readFaxStations(writeFaxStations(FAX_STATIONS))).toEqual(FAX_STATIONS);
    expect(readFaxStations("\ufeff Kodiak : 2054, 4298;8459,5 kHz\r\n\r\n")).toEqual([
      { name: "Kodiak", kilohertz: [2054, 4298, 8459.5] },
    ]);
    expect(() => readFaxStations("Boston: 4.235")).toThrow(/in kHz/);
  });

  it.each([
    "Boston\t4235\t6340,5\t12750",
    "Boston: 4,235, 6,340.5, 12,750",
    "Boston: 4235/6340.5/12750 kHz",
    "Boston: 4235,6340.5,12750",
    "Boston：4.235 MHz, 6,3405MHz\u00a012750",
  ])("reads %j as Boston's three frequencies", (line) => {
    expect(readFaxStations(line)).toEqual([{ name: "Boston", kilohertz: [4235, 6340.5, 12750] }]);
  });

  it("refuses a fax list that is ambiguous or too long, and says why", () => {
    expect(() => readFaxStations("Pinneberg: 13882,600")).toThrow(/should read like/);
    expect(() => readFaxStations(`Boston: ${"4235 ".repeat(13)}`)).toThrow(/12 frequencies/);
    expect(() => readFaxStations("Boston: 4235\n".repeat(61))).toThrow(/60 stations/);
  });

  it("knows a copy of a Gqrx recording", () => {
    expect(kindByName("gqrx_20240630_100000_137620000_250000_fc (1).raw")).toEqual({ kind: "iq", iqFormat: "cf32" });
  });

  it.each([
    ["apt", "NOAA-18_20240630.wav", undefined, "NOAA 18"],
    ["apt", "gqrx_20240630_100000_137620000.wav", 137.62e6, "NOAA 15"],
    ["lrpt", "METEOR-M N2-4.s", undefined, "Meteor-M N2-4"],
    ["lrpt", "lrpt-m2-2.s", undefined, "Meteor-M N2-2"],
    ["lrpt", "meteor_m2-x_lrpt.cadu", undefined, undefined],
    ["apt", "noaa15 Jun 19.wav", undefined, "NOAA 15"],
    ["apt", "pass Jan 18.wav", undefined, undefined],
    ["apt", "NOAA1920240630-094105.wav", undefined, "NOAA 19"],
    ["apt", "20240630_N18.wav", undefined, "NOAA 18"],
    ["lrpt", "Meteor–M N2–3.s", undefined, "Meteor-M N2-3"],
    ["lrpt", "meteor 2-4.s", undefined, "Meteor-M N2-4"],
    ["lrpt", "MeteorM23.s", undefined, "Meteor-M N2-3"],
    ["lrpt", "METEOR-M2_2024-06-30.s", undefined, "Meteor-M N2"],
    ["lrpt", "meteor_24-06-30.s", undefined, undefined],
    ["lrpt", "10am 23 June.s", undefined, undefined],
    ["lrpt", "baseband.wav", 137.9e6, undefined],
  ])("takes %s in %s for the right satellite", (formatId, name, hz, expected) => {
    expect(guessSatellite(formatId, name, hz)?.name).toBe(expected);
  });
});

describeWithReference("a real pass over South America in summer", () => {
  it("has warm plains, a mild Pacific and freezing storm tops", async () => {
    const grey = await sharp(readFileSync(referencePath("recordings/weather/apt-pass.png")))
      .extractChannel(0)
      .raw()
      .toBuffer();
    const [, a, b] = productsOf(rasterOf("apt", { width: 2080, height: 1619, grey }));
    expect([a.name, b.name]).toEqual(["Channel A: 2, near infrared", "Channel B: 4, 11 µm"]);
    const [plains, ocean, storm] = [
      [500, 850],
      [880, 1000],
      [100, 900],
    ].map(([x, y]) => b.celsiusAt(x, y));
    expect(plains).toBeGreaterThan(18);
    expect(plains).toBeLessThan(40);
    expect(ocean).toBeGreaterThan(5);
    expect(ocean).toBeLessThan(20);
    expect(storm).toBeLessThan(-45);
  });
});
