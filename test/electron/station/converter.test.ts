import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { promisify } from "node:util";
import { describe, expect, it } from "vitest";
import { writeBurst } from "../../../core/camera/burst/write-stream.ts";
import { DEFAULT_CAPTURE, DEFAULT_FRAMING } from "../../../core/camera/camera-settings.ts";
import { frameParts } from "../../../core/camera/frame-parts.ts";
import { systemClock } from "../../../core/clock.ts";
import { scenePicture, sceneVideo } from "../../../core/converter/video/scene.ts";
import { y4mFrame, y4mHeader } from "../../../core/converter/video/y4m.ts";
import { modeById } from "../../../core/sstv/modes.ts";
import { modulateAll } from "../../../core/sstv/transmit/modulator.ts";
import { SimulatedAudio } from "../../../drivers/audio/simulated-audio.ts";
import { programPath } from "../../../drivers/process/child.ts";
import { wavBytes } from "../../../electron/media/wav-writer.ts";
import { sampleBurst } from "../../core/camera/bursts.ts";
import { format625 } from "../../core/converter/video.ts";
import { difference } from "../../support/air.ts";
import { receptionsIn } from "../../support/on-air.ts";
import { openTestStation } from "../../support/station.ts";

const STILL = { pan: false, ball: true };
const flat = (level) => ({ width: 64, height: 48, rgb: new Uint8Array(64 * 48 * 3).fill(level) });
const settings = (framing = {}) => ({
  operator: { callsign: "N0CALL" },
  converter: {
    capture: { ...DEFAULT_CAPTURE, framesBefore: 2, framesAfter: 1 },
    framing: {
      ...DEFAULT_FRAMING,
      modeId: "classic-128",
      look: { ...DEFAULT_FRAMING.look, autoLevel: false },
      ...framing,
    },
  },
});

describe("the station's camera", () => {
  it("saves a burst on a command from another process, and brings a deleted one back", async () => {
    const { api, states, serve } = await openTestStation({ settings: settings() });
    const url = await serve();
    const trigger = (address) =>
      promisify(execFile)(process.execPath, [programPath("afterglow.js"), "burst", "trigger", address]);
    await expect(trigger(url)).rejects.toThrow(/camera is not running/);
    for (const level of [10, 20, 30]) await api.converter.expose(flat(level));
    await expect(trigger(url.replace("a-token", "no-token"))).rejects.toThrow(/address and its token/);
    await trigger(url);
    for (const level of [40, 50]) await api.converter.expose(flat(level));

    await expect.poll(() => states.converter.bursts).toHaveLength(1);
    const [{ name }] = states.converter.bursts;
    expect((await api.converter.describeBurst(name)).frames.map(({ events }) => events)).toEqual([
      [],
      [],
      ["remote"],
      [],
    ]);
    await api.converter.deleteBurst(name);
    expect(states.converter.bursts).toEqual([]);
    await api.converter.restoreBurst(name);
    expect((await api.converter.burstFrame({ name, index: 0, errorRate: 0 })).rgb[0]).toBe(20);
    await expect(api.converter.describeBurst("../settings.burst")).rejects.toThrow();
  });

  it("belongs to one studio, and keeps the burst under way when that studio is lost", async () => {
    const { api, states, connect } = await openTestStation({ settings: settings() });
    const other = connect();
    await other.api.converter.expose(flat(1));
    await expect(api.converter.expose(flat(2))).rejects.toThrow(/Another studio/);
    await api.converter.trigger("key");
    await other.api.converter.expose(flat(3));
    other.disconnect();
    await expect.poll(() => states.converter.bursts).toHaveLength(1);
    await api.converter.expose(flat(4));
  });

  it("sends each line from the picture that the camera has at the time", async () => {
    // The sound card waits at its first block until the picture has changed, and then plays as fast as it is fed.
    const [playing, changed] = [Promise.withResolvers(), Promise.withResolvers()];
    const after = (_, action) => {
      playing.resolve();
      changed.promise.then(() => systemClock.after(0, action));
    };
    const audio = new SimulatedAudio({ now: Date.now, after });
    const { api, connect } = await openTestStation({ settings: settings({ share: "half" }), audio });
    await api.converter.expose(flat(40));
    await expect(connect({ mayTransmit: false }).api.converter.sendLive()).rejects.toThrow(
      /may not work the transmitter/,
    );
    const sending = api.converter.sendLive();
    await playing.promise;
    await api.converter.expose(flat(200));
    changed.resolve();
    expect(await sending).toBe("sent");

    const heard = receptionsIn(Float32Array.from(audio.played.flatMap((block) => [...block])), audio.sampleRateHz);
    const { width, rgb } = heard[0].quick.picture;
    expect([0, 60].map((y) => Math.round(rgb[(y * width + 60) * 3] / 10))).toEqual([4, 20]);
  });

  it("shelves a burst file and refuses anything else", async () => {
    const { api, states, upload } = await openTestStation();
    const importing = async (bytes) => api.converter.importBurst(await upload("fox.burst", bytes));
    await expect(importing(Buffer.alloc(999))).rejects.toThrow(/fox.burst holds no burst/);
    for (const name of ["fox.burst", "fox-2.burst"]) expect(await importing(writeBurst(sampleBurst()))).toBe(name);
    expect(states.converter.bursts).toHaveLength(2);
  });
});

describe("the station's converter", () => {
  it("files a colour picture beside a frame that came with a W9NTP subcarrier", async () => {
    const { api, pictures, upload } = await openTestStation();
    const mode = modeById("classic-128");
    const picture = scenePicture(mode, 0, STILL);
    const samples = modulateAll({ parts: frameParts(mode, picture, "full", "subcarrier") }, { sampleRateHz: 12_000 });
    await api.receiving.decodeRecording(
      await upload("colour.wav", Buffer.concat([...wavBytes([samples], samples.length, 12_000)])),
    );
    const coloured = () => pictures.recent(5).find(({ modeName }) => modeName === "W9NTP colour");
    await expect.poll(coloured).toBeDefined();
    expect(difference(await pictures.pixels(coloured().id), picture)).toBeLessThan(9);
  });

  it("keeps a picture from the simulated band out of the operator's archive", async () => {
    const { api, pictures } = await openTestStation();
    const id = await api.converter.archive({ picture: flat(9), title: "Monitor", aspect: 1, simulated: true });
    expect(pictures.get(id).source).toBe("simulated");
  });

  it("converts an uploaded file for download", async () => {
    const { api, upload, transfers } = await openTestStation();
    const format = format625({ width: 64 });
    const uploadId = await upload(
      "film.y4m",
      Buffer.concat([y4mHeader(format), ...Array.from(sceneVideo(format, 2, STILL), y4mFrame)]),
    );
    const { name, url } = await api.converter.convert({
      uploadId,
      to: "525/60",
      method: "blend",
      trueRaster: false,
      container: "y4m",
    });
    expect(name).toBe("film-525-60.y4m");
    expect(readFileSync(transfers.uploaded(url.split("/").at(-1)).path, "latin1")).toMatch(
      /^YUV4MPEG2 W64 H480 F30:1 It/,
    );
  });
});
