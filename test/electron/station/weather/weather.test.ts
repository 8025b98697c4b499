import { existsSync, readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { modulateAll } from "../../../../core/sstv/transmit/modulator.ts";
import { unstackPlanes } from "../../../../core/weather/stacked-planes.ts";
import { weatherContract } from "../../../../electron/station/weather/contract.ts";
import { fromPng } from "../../../../electron/store/picture-png.ts";
import {
  aptPicture,
  asFax,
  chart,
  drawn,
  onRadio,
  onSubcarrier,
  psnr,
  scan,
} from "../../../core/weather/support/analogue-signals.ts";
import { codeBits, imagePackets, modulate, scene, vcdus } from "../../../core/weather/support/lrpt-signals.ts";
import { mockRtlTcp } from "../../../support/mock-rtl-tcp.ts";
import { openTestStation } from "../../../support/station.ts";

const DONGLE = { rateHz: 1_024_000, offsetHz: 250_000 };
const METEOR = { catalogNumber: 59051, name: "Meteor-M N2-4" };
const frames = vcdus(imagePackets(scene, 3));
const filler = frames.slice(0, 4).map((frame) => frame.map((byte, n) => (n === 1 ? 0x3f : byte)));
const pass = () =>
  modulate(codeBits([...filler, ...frames, ...filler]), {
    ...DONGLE,
    ebN0Db: 4,
    offsetHz: (t) => DONGLE.offsetHz + 2500 - 40 * t,
  });

async function withDongle() {
  const dongle = await mockRtlTcp();
  return { dongle, station: await openTestStation({ settings: { weather: dongle.address } }) };
}

/** A closed connection is noticed only after everything sent before it, so this waits for the last sample. */
async function playToTheEnd({ dongle, station }, blocks) {
  await dongle.play(blocks);
  dongle.clients.at(-1).end();
  await expect.poll(() => station.states.weather.dongle.problem).toMatch(/closed/);
}

describe("the dongle", () => {
  it("takes a Meteor pass at an Eb/N0 of 4 dB from rtl_tcp to the archive, with nothing lost", async () => {
    const blocks = [...pass()];
    const { dongle, station } = await withDongle();
    const session = await station.services.weather.receive({ frequencyHz: 137.9e6, signal: "lrpt", satellite: METEOR });
    await expect.poll(() => dongle.commands).toContainEqual([1, 137_650_000]);
    await playToTheEnd({ dongle, station }, blocks);
    await session.stop();

    const [entry] = await station.api.weather.recent();
    expect(entry).toMatchObject({
      modeId: "lrpt",
      source: "radio",
      satellite: METEOR.name,
      frequencyHz: 137.9e6,
      height: 24,
    });
    expect(entry.snrDb).toBeCloseTo(4, 0);
    const planes = unstackPlanes(
      await fromPng(readFileSync(station.pictures.pathOf(entry.id, "quick"))),
      entry.weather.channels,
    );
    expect(planes).toHaveLength(3);
    for (const plane of planes) {
      expect(
        psnr(
          drawn(1568, 24, (x, y) => scene(plane.channel, x, y)),
          { ...entry, planes: [plane] },
        ),
      ).toBeGreaterThan(35);
    }
    await expect.poll(() => station.states.weather).toEqual({ live: null, link: null, dongle: null });
  });

  it("gives FM audio to the SSTV receiver, at a frequency that Doppler has moved", async () => {
    const picture = { width: 160, height: 120, rgb: new Uint8Array(3 * 160 * 120).fill(200) };
    const parts = [
      { kind: "pause", seconds: 0.3 },
      { kind: "picture", modeId: "bw-8", picture },
      { kind: "pause", seconds: 0.3 },
    ];
    const audio = modulateAll({ parts }, { sampleRateHz: 48_000 });
    const blocks = [...onRadio(audio, 48_000, { ...DONGLE, carrierHz: () => 259_000, deviationHz: 5000 })];
    const { dongle, station } = await withDongle();
    const session = await station.services.weather.receive({ frequencyHz: 437.55e6, signal: "fm" });
    session.retune(437.55e6 + 9000);
    await playToTheEnd({ dongle, station }, blocks);
    await session.stop();
    await expect.poll(() => station.pictures.recent(5)).toMatchObject([{ modeId: "bw-8", frequencyHz: 437.55e6 }]);
  });

  it("refuses an address typed with its port, and takes an IPv6 one", () => {
    expect(() => weatherContract.settings.parse({ host: "127.0.0.1:1234" })).toThrow(/under Port/);
    expect(weatherContract.settings.parse({ host: " ::1 " }).host).toBe("::1");
  });

  it("connects again after the stream breaks", async () => {
    const { dongle, station } = await withDongle();
    await station.api.weather.listen({ frequencyHz: 137.1e6, signal: "lrpt" });
    dongle.clients[0].destroy();
    await expect.poll(() => dongle.commands.filter(([code]) => code === 1).length > 0 && dongle.clients.length).toBe(2);
    await expect.poll(() => station.states.weather.dongle.problem).toBeNull();
  });

  it("keeps what had come of a Meteor pass when the core dies, and goes on with the next", async () => {
    const blocks = [...pass()];
    const { dongle, station } = await withDongle();
    const session = await station.services.weather.receive({ frequencyHz: 137.9e6, signal: "lrpt" });
    await dongle.play(blocks);
    await expect.poll(async () => (await station.api.weather.livePixels())?.raster.height).toBeGreaterThan(0);
    process.kill(station.core.link.pid, "SIGKILL");
    await expect.poll(() => station.api.weather.recent()).toMatchObject([{ modeId: "lrpt", complete: false }]);
    await playToTheEnd({ dongle, station }, blocks);
    await session.stop();
    expect(await station.api.weather.recent()).toMatchObject([
      { height: 24, frequencyHz: 137.9e6 },
      { complete: false },
    ]);
  });

  it("leaves nothing running when the server is of another kind", async () => {
    const other = await mockRtlTcp(Buffer.from("SSH-2.0-something\r\n"));
    const station = await openTestStation({ settings: { weather: other.address } });
    await expect(station.api.weather.listen({ frequencyHz: 145.8e6, signal: "fm" })).rejects.toThrow(/not rtl_tcp/);
    expect(station.states.weather.dongle).toBeNull();
    expect(station.services.receiving.status().source).toBe("off");
  });
});

describe("weather pictures in the station", () => {
  it("stores a recording with the satellite and the time in its name, and remembers nudges", async () => {
    const station = await openTestStation();
    const uploadId = await station.upload("2024-06-30_10-00-07_meteor_m2-3.vcdu", Buffer.concat(frames));
    const { pictureIds } = await station.api.weather.decodeRecording({ uploadId });
    const { weather, id } = await station.api.weather.entry(pictureIds[0]);
    expect(weather).toMatchObject({ catalogNumber: 57166, firstLineMs: Date.parse("2024-06-30T10:00:00Z") });
    await station.api.weather.adjust({ id, adjustments: { ...weather, yawDeg: 1.5 } });
    expect((await station.api.weather.entry(id)).weather).toEqual({ ...weather, yawDeg: 1.5 });

    const channels = station.pictures.pathOf(id, "quick");
    await station.pictures.remove(id);
    expect(existsSync(channels)).toBe(false);
  });

  it("shows APT from the input while it arrives, to a studio that joins late too", async () => {
    const station = await openTestStation();
    const input = station.openInput(11_025);
    input.push(onSubcarrier(scan(aptPicture(30), 120), 11_025));
    await expect
      .poll(async () => (await station.connect().api.weather.livePixels())?.raster.height)
      .toBeGreaterThan(20);
    expect(station.states.weather.live).toMatchObject({ formatId: "apt", width: 2080 });
    await input.close();
    await expect
      .poll(() => station.api.weather.recent())
      .toMatchObject([{ modeId: "apt", height: 30, source: "radio" }]);
  });

  it("stores the chart that is arriving when the station closes", async () => {
    const first = await openTestStation();
    first.openInput(8000).push(asFax(scan(chart(1809, 60), 120), 8000));
    await expect.poll(() => first.states.weather.live?.formatId).toBe("hf-fax");
    await first.close();
    const second = await openTestStation({ folder: first.folder });
    expect(await second.api.weather.recent()).toMatchObject([{ modeId: "hf-fax", complete: false }]);
  });
});
