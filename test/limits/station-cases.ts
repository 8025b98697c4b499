/** Limits that a running station meets. One station serves every case, which shows too that it goes on serving. */
import { once } from "node:events";
import { existsSync, mkdirSync } from "node:fs";
import { createServer as createHttpServer, request } from "node:http";
import { createServer } from "node:net";
import { Readable } from "node:stream";
import { text } from "node:stream/consumers";
import { afterAll, expect, onTestFinished } from "vitest";
import { toWire } from "../../core/wire-format.ts";
import { connectOverSocket } from "../support/client.ts";
import { cappedStation } from "./capped.ts";
import { FILE_CASES, file, scratch } from "./file-cases.ts";

function start(name, settingsBytes?) {
  mkdirSync(scratch(name));
  file(
    `${name}/settings.json`,
    JSON.stringify({ receiving: { source: "off" }, operator: { callsign: "N0CALL" } }),
    settingsBytes,
  );
  return cappedStation(scratch(name));
}

let shared: ReturnType<typeof start> | undefined;
afterAll(async () => (await shared)?.kill());

function sharedStation() {
  shared ??= start("station");
  return shared;
}

async function withStation(work, station = sharedStation()) {
  const { url, within } = await station;
  return within(async () => work({ url, ...(await connectOverSocket(url)) }));
}

function ownStation(...args: Parameters<typeof start>) {
  const station = start(...args);
  onTestFinished(async () => (await station).kill());
  return station;
}

const refusal = (call) =>
  withStation(({ api }) =>
    call(api).then(
      () => expect.unreachable("It was accepted."),
      (error) => (error.name === "InputError" ? error.message : Promise.reject(error)),
    ),
  );

const setting = (section, changes) => refusal((api) => api.shell.changeSettings({ section, changes }));
const many = (count, item) => Array.from({ length: count }, () => item);
const letters = (count) => "A".repeat(count);

/** A server of our own on loopback, and its port. */
async function listening(server) {
  const sockets = new Set();
  server.on("connection", (socket) => sockets.add(socket.on("error", () => {})));
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => {
    for (const socket of sockets) socket.destroy();
    server.close();
  });
  return server.address().port;
}

function endless(byte, greeting = "") {
  const piece = Buffer.alloc(1 << 16, byte);
  return Readable.from(
    (function* () {
      yield Buffer.from(greeting);
      for (;;) yield piece;
    })(),
  );
}

async function upload(url, name, body) {
  const response = await fetch(url.replace("/?", `/uploads?name=${name}&`), { method: "POST", body });
  return response.text();
}

const hangsUp = (bytes, code) =>
  withStation(async ({ socket }) => {
    socket.send(bytes);
    expect((await once(socket, "close"))[0]).toBe(code);
  });

const textLayer = (text) => ({ id: "a", kind: "text", text, x: 0, y: 0, width: 1, height: 1 });
const template = (changes) =>
  refusal((api) => api.composing.saveTemplate({ id: "a", name: "A", layers: [], ...changes }));
const composition = { modeId: "bw-8", source: { kind: "pattern", id: "dusk" }, adjustments: {}, layers: [] };
const step = { id: "a", repeats: 1, pauseSeconds: 0, composition };
const programme = (changes) =>
  refusal((api) => api.composing.saveProgramme({ id: "a", name: "A", steps: [], rounds: 1, ...changes }));
const change = (changes) => refusal((api) => api.archive.change({ ids: [], changes }));
const channel = { id: "a", name: "SSTV", downlinkHz: 145.8e6 };
const satellite = { catalogNumber: 1, name: "A", checkedOn: "2026-04-26", channels: [channel] };
const faxStation = { name: "A", kilohertz: [7880] };
const transverter = { name: "A", lowHz: 144e6, highHz: 146e6, offsetHz: 116e6 };

export const STATION_CASES = {
  "Pictures in one stack": (most) => refusal((api) => api.receiving.stack(many(most + 1, "a"))),
  "A picture's note": (most) => change({ notes: letters(most + 1) }),
  "A tag": (most) => change({ addTags: [letters(most + 1)] }),
  "Pictures in one ZIP export": (most) => refusal((api) => api.archive.exportPictures(many(most + 1, "a"))),
  async "A video's frame rate"(low, high) {
    await withStation(async ({ url, api }) => {
      const footage = await upload(url, "slides.y4m", `YUV4MPEG2 W8 H8 F1:${1 / low} Cmono\nFRAME\n${letters(64)}`);
      const { fields } = await api.converter.standardsClip({
        footage,
        to: "625/50",
        method: "cadence",
        trueRaster: false,
      });
      expect(fields).toHaveLength(48);
    });
    return FILE_CASES["A video's frame rate"](low, high);
  },
  "Frames either side of the trigger, in the studio": (most) =>
    withStation(({ states }) =>
      setting("converter", { capture: { ...states.shell.settings.converter.capture, framesAfter: most + 1 } }),
    ),

  "One key-down": (most) =>
    refusal((api) => api.radio.send({ parts: [{ kind: "tone", hz: 1750, seconds: 60 * most + 1 }] })),
  "Pictures, pauses and tones in one order": (most) =>
    refusal((api) => api.radio.send({ parts: many(most + 1, { kind: "pause", seconds: 0 }) })),
  "Layers in a template": (most) => template({ layers: many(most + 1, textLayer("A")) }),
  "A template's text, or a keyboard message": async (most) => [
    await template({ layers: [textLayer(letters(most + 1))] }),
    await setting("composing", { draft: { source: { kind: "keyboard", layout: "7x5", text: letters(most + 1) } } }),
  ],
  "The name of a template or slide show": async (most) => [
    await template({ name: letters(most + 1) }),
    await programme({ name: letters(most + 1) }),
  ],
  "A template file": (most) =>
    withStation(async ({ url }) => {
      const id = await upload(url, "large.template.json", Buffer.alloc(most + 1));
      return refusal((api) => api.composing.importTemplate(id));
    }),
  "Frequencies of your own": (most) => setting("radio", { presets: many(most + 1, { hz: 14_230_000 }) }),
  "Steps in a slide show": (most) => programme({ steps: many(most + 1, step) }),
  "Repeats of a step, or of a slide show": async (most) => [
    await programme({ rounds: most + 1 }),
    await programme({ steps: [{ ...step, repeats: most + 1 }] }),
  ],
  "Pictures in a slide show"(most) {
    const frames = many(Math.floor(most / 400) + 1, { width: 160, height: 120, rgb: new Uint8Array(160 * 120 * 3) });
    const steps = [{ modeId: "bw-8", frames, repeats: 20, pauseSeconds: 0 }];
    return refusal((api) => api.composing.exportWav({ name: "A", steps, rounds: 20 }));
  },

  "A country file": (most) =>
    withStation(async ({ url }) => {
      const id = await upload(url, "cty.csv", Buffer.alloc(most + 1));
      return refusal((api) => api.logbook.replaceCountryFile(id));
    }),

  async "An element file or download"(most) {
    const port = await listening(createHttpServer((_, response) => endless(32).pipe(response)));
    const download = await refusal(async (api) => {
      await api.shell.changeSettings({ section: "passes", changes: { elementsUrl: `http://127.0.0.1:${port}/` } });
      await api.passes.updateElements();
    });
    expect(download).toMatch(/something other than elements\. Check/);
    return FILE_CASES["An element file or download"](most);
  },
  "Satellites in the list": (most) => setting("passes", { satellites: many(most + 1, satellite) }),
  "Channels of a satellite": (most) =>
    refusal((api) => api.passes.saveSatellite({ ...satellite, channels: many(most + 1, channel) })),
  "Fax stations in the list": (most) => setting("weather", { faxStations: many(most + 1, faxStation) }),
  "Frequencies of a fax station": (most) =>
    setting("weather", { faxStations: [{ ...faxStation, kilohertz: many(most + 1, 7880) }] }),

  async "An answer from a rig or rotor"(most) {
    const senders = [];
    const port = await listening(createServer((socket) => senders.push(endless(65).pipe(socket))));
    await withStation(async ({ api, states }) => {
      const use = (rotor) => api.shell.changeSettings({ section: "passes", changes: { rotor } });
      await use({ kind: "rotctld", host: "127.0.0.1", port });
      await expect.poll(() => states.passes.rotor?.fault).toMatch(/does not answer\. Check/);
      await use({ kind: "none" });
    });
    expect(senders[0].bytesWritten).toBeGreaterThan(10 * most);
  },
  async "Samples from `rtl_tcp` that wait to be decoded"(seconds) {
    let sender;
    const port = await listening(
      createServer((socket) => (sender = endless(128, "RTL0\0\0\0\x05\0\0\0\x1d").pipe(socket))),
    );
    await withStation(async ({ api, eventsOf }) => {
      await api.shell.changeSettings({ section: "weather", changes: { host: "127.0.0.1", port } });
      await api.weather.listen({ frequencyHz: 137.9e6, signal: "lrpt" });
      await expect
        .poll(() => eventsOf("shell", "notice"))
        .toMatchObject([{ text: expect.stringMatching(/cannot keep up.*Close/) }]);
      expect(sender.bytesWritten).toBeGreaterThan(seconds * 2 * 1_024_000);
    }, ownStation("dongle"));
  },
  Transverters: (most) => setting("radio", { transverters: many(most + 1, transverter) }),
  "Sequencer steps of a transverter": (most) =>
    setting("radio", { transverters: [{ ...transverter, sequencer: many(most + 1, {}) }] }),

  "A file dropped on the studio, or opened in it": (most) =>
    withStation(async ({ url }) => {
      const sending = request(url.replace("/?", "/uploads?name=a.wav&"), {
        method: "POST",
        headers: { "Content-Length": most + 1 },
      });
      sending.flushHeaders();
      return text((await once(sending, "response"))[0]).finally(() => sending.destroy());
    }),
  "A call from a studio": (most) => hangsUp(Buffer.alloc(most + 1), 1009),
  async "Values in one call"(most) {
    const call = (input) => Buffer.from(toWire({ id: 1, feature: "shell", name: "picture", input }));
    await hangsUp(call(Array(most).fill(0)), 1007);
    // Thirty million empty maps, a byte each.
    await hangsUp(Buffer.concat([Buffer.from("9a01c9c380", "hex"), Buffer.alloc(30e6, 0xa0)]), 1007);
  },
  "`settings.json`": (most) =>
    withStation(
      ({ states }) => {
        expect(existsSync(scratch("settings/settings.json.unreadable"))).toBe(true);
        return states.shell.settingsProblems[0];
      },
      ownStation("settings", most + 1),
    ),
  "Your callsign": (most) => setting("operator", { callsign: `N0${letters(most - 1)}` }),
  "Your name": (most) => setting("operator", { name: letters(most + 1) }),
  "Your QTH": (most) => setting("operator", { qth: letters(most + 1) }),
};
