import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { blankPicture } from "../../../../core/picture.ts";
import { FedSource } from "../../../../drivers/source.ts";
import { encodeFlac } from "../../../../electron/media/flac.ts";
import { Hearing } from "../../../../electron/station/receiving/hearing.ts";
import { detailsOfPng } from "../../../../electron/store/picture-png.ts";
import { AIR_RATE_HZ, difference, overTheAir } from "../../../support/air.ts";
import { ManualClock } from "../../../support/manual-clock.ts";
import { openTestStation } from "../../../support/station.ts";

async function listeningStation({ receiving, ...options } = {}) {
  const station = await openTestStation({
    settings: { receiving: { source: "sound-card", ...receiving } },
    ...options,
  });
  await expect.poll(() => station.audio.listening).toBe(true);
  async function hear(audio) {
    station.audio.hear(audio);
    await station.services.receiving.settled();
  }
  /** Hears one transmission, and gives its picture once that has been restored. */
  async function receive(over) {
    await hear(overTheAir(over).audio);
    const [{ id }] = station.pictures.recent(1);
    await expect.poll(() => station.pictures.get(id).rendering).toBe("restored");
    return station.pictures.get(id);
  }
  return { ...station, hear, receive };
}

const seconds = (audio, from, to) => audio.subarray(from * AIR_RATE_HZ, to && to * AIR_RATE_HZ);

describe("a received picture", () => {
  it("is on disk with its details before it is announced, and is then replaced by a better one", async () => {
    const station = await listeningStation();
    const announced = [];
    station.pictures.saved.subscribe(({ file }) => announced.push(readFileSync(join(station.folder, file))));
    const { id } = await station.receive({ snrDb: 5, fskId: "N0CALL" });

    expect(announced.map(detailsOfPng)).toMatchObject([
      { id, rendering: "quick", callsign: "N0CALL" },
      { id, rendering: "restored", revision: 2 },
    ]);
    const { picture } = overTheAir();
    const quick = await station.api.receiving.previewTrim({ id, trim: { slantPpm: 0, phaseMs: 0 } });
    expect(difference(await station.pictures.pixels(id), picture)).toBeLessThan(0.7 * difference(quick, picture));
  });

  it("is kept in part when the card is unplugged or the station closes, and restored at the next start", async () => {
    const station = await listeningStation();
    const { audio } = overTheAir();
    await station.hear(seconds(audio, 0, 6));
    station.audio.unplug();
    await expect.poll(() => station.pictures.recent(9)).toMatchObject([{ complete: false }]);
    station.audio.plugIn();
    await expect.poll(() => station.audio.listening).toBe(true);
    await station.hear(seconds(audio, 0, 6));
    await station.close();

    const { pictures } = await openTestStation({ folder: station.folder });
    const partial = { complete: false, hasAudio: true, rendering: "restored" };
    await expect.poll(() => pictures.recent(9)).toMatchObject([partial, partial]);
  });

  it("is not received twice when the core dies after it", async () => {
    const station = await listeningStation();
    await station.receive();
    const next = overTheAir({ pictureSeed: 2 });
    await station.hear(seconds(next.audio, 0, 4));
    process.kill(station.core.link.pid, "SIGKILL");
    await station.hear(seconds(next.audio, 4));
    const stored = station.pictures.recent(9);
    expect(stored).toMatchObject([{ complete: true }, { complete: true }]);
    expect(difference(await station.pictures.pixels(stored[0].id), next.picture)).toBeLessThan(8);
  });

  it("is stored once when the core dies while it is being drawn", async () => {
    const station = await listeningStation();
    station.core.listening.found.subscribe(() => process.kill(station.core.link.pid, "SIGKILL"));
    await station.hear(overTheAir().audio);
    expect(station.pictures.recent(9)).toMatchObject([{ complete: true, hasAudio: true }]);
  });

  it("is received whole when the core hangs in the middle of it, and a sound core is left alone", async () => {
    vi.useFakeTimers({ toFake: ["setInterval", "clearInterval"] });
    onTestFinished(() => void vi.useRealTimers());
    const station = await openTestStation({ settings: { receiving: { source: "sound-card" } } });
    const { audio, core, services, pictures } = station;
    const { pid } = core.link;
    for (let wait = 0; wait < 10; wait++) {
      await core.listening.caughtUp();
      vi.advanceTimersByTime(30_000);
    }
    const over = overTheAir();
    audio.hear(seconds(over.audio, 0, 4));
    await core.listening.caughtUp();
    expect(core.link.pid).toBe(pid);

    process.kill(pid, "SIGSTOP");
    audio.hear(seconds(over.audio, 4));
    vi.advanceTimersByTime(70_000);
    await services.receiving.settled();
    expect(pictures.recent(9)).toMatchObject([{ complete: true }]);
  });

  it("waits in memory while it cannot be written, and is saved when it can", async () => {
    const clock = new ManualClock();
    const station = await listeningStation({ clock });
    writeFileSync(join(station.folder, "pictures"), "a file where the folder should be");
    await station.hear(overTheAir().audio);
    expect(station.eventsOf("shell", "notice")).toMatchObject([{ text: expect.stringContaining("held in memory") }]);
    rmSync(join(station.folder, "pictures"));
    await clock.advance(60_000);
    await expect.poll(() => station.pictures.recent(9)).toMatchObject([{ hasAudio: true }]);
  });

  it("loses its audio to the budget, the oldest first and the starred last, but is never lost itself", async () => {
    const station = await listeningStation();
    const ids = [];
    for (const pictureSeed of [1, 2, 3]) ids.push((await station.receive({ pictureSeed })).id);
    await station.pictures.update(ids[0], { starred: true });
    station.settings.update("receiving", {
      audioBudgetMb: (0.8 * (await station.api.receiving.audioBytesKept())) / 1e6,
    });

    await expect.poll(() => ids.map((id) => station.pictures.get(id).hasAudio)).toEqual([true, false, true]);
    expect(existsSync(station.pictures.pathOf(ids[1], "audio"))).toBe(false);
    expect(existsSync(station.pictures.pathOf(ids[1]))).toBe(true);
    await expect(station.api.receiving.decodeAgain({ id: ids[1], modeId: null })).rejects.toThrow("no longer kept");
  });
});

it("hears several sources at once, each picture with its own source's frequency", async () => {
  const station = await listeningStation();
  const others = [7_171_000, 21_340_000].map((frequencyHz) => {
    const source = new FedSource({
      name: "Other",
      source: "radio",
      form: "audio",
      sampleRateHz: AIR_RATE_HZ,
      frequencyHz,
    });
    return { source, hearing: new Hearing(station, source) };
  });
  const overs = [1, 2, 3].map((pictureSeed) => overTheAir({ pictureSeed }));
  for (let second = 0; second < 15; second++) {
    for (const [index, { source }] of others.entries()) source.push(seconds(overs[index].audio, second, second + 1));
    await station.hear(seconds(overs[2].audio, second, second + 1));
  }
  await Promise.all(others.map(({ hearing }) => hearing.close()));
  await station.services.receiving.settled();

  const stored = station.pictures.recent(9);
  expect(stored).toHaveLength(3);
  for (const [index, hz] of [7_171_000, 21_340_000, null].entries()) {
    const { id } = stored.find(({ frequencyHz }) => frequencyHz === hz);
    expect(difference(await station.pictures.pixels(id), overs[index].picture)).toBeLessThan(8);
  }
  expect(station.states.receiving.input.source).toBe("sound-card");
});

describe("the operator", () => {
  it("is told once of a decoder that keeps failing", async () => {
    const station = await openTestStation();
    const source = new FedSource({ name: "Other", source: "radio", form: "audio", sampleRateHz: AIR_RATE_HZ });
    const hearing = new Hearing(station, source);
    station.core.listening.configure("sstv", { type: "force", modeId: "no-such-mode" });
    for (let block = 0; block < 5; block++) source.push(new Float32Array(1000));
    await hearing.close();
    await expect
      .poll(() => station.eventsOf("shell", "notice"))
      .toMatchObject([{ text: expect.stringContaining("A decoder failed on Other") }]);
  });

  it("can force a mode, and start and end a picture by hand", async () => {
    const station = await listeningStation();
    await station.api.receiving.forceMode("bw-12");
    await station.api.receiving.startNow("bw-12");
    await station.hear(seconds(overTheAir({ modeId: "bw-12" }).audio, 3, 8));
    expect(station.states.receiving.live).toMatchObject({ modeId: "bw-12", arriving: true });
    await station.api.receiving.stopNow();
    await station.services.receiving.settled();
    expect(station.pictures.recent(9)).toMatchObject([{ modeId: "bw-12", complete: false }]);
  });

  it("can trim a picture, and get it back as received by decoding it again", async () => {
    const station = await listeningStation();
    const { id } = await station.receive();
    const error = async () => difference(await station.pictures.pixels(id), overTheAir().picture);
    await station.api.receiving.trim({ id, trim: { slantPpm: 3000, phaseMs: 5 } });
    expect(await error()).toBeGreaterThan(25);
    expect(await station.api.receiving.decodeAgain({ id, modeId: null })).toBe(id);
    expect(await error()).toBeLessThan(8);
    expect(station.pictures.get(id)).toMatchObject({ trim: null, rendering: "restored" });
  });

  it("keeps the first picture when decoding again in another mode", async () => {
    const station = await listeningStation();
    const first = await station.receive();
    const secondId = await station.api.receiving.decodeAgain({ id: first.id, modeId: "bw-12" });
    expect(station.pictures.get(secondId)).toMatchObject({ modeId: "bw-12", timeMs: first.timeMs });
    expect(station.pictures.get(first.id)).toEqual(first);
  });

  it("is offered repeats to stack, and never different pictures", async () => {
    const station = await listeningStation();
    const first = await station.receive({ snrDb: 4, noiseSeed: 1 });
    const other = await station.receive({ snrDb: 4, pictureSeed: 2 });
    const repeat = await station.receive({ snrDb: 4, noiseSeed: 2 });
    expect(await station.api.receiving.lookAlikes(first.id)).toMatchObject([{ id: repeat.id }]);
    await expect(station.api.receiving.stack([first.id, other.id])).rejects.toThrow("different pictures");

    const stacks = await station.services.receiving.stackRepeats([first.id, other.id, repeat.id]);
    expect(stacks.map(({ stackedFrom }) => stackedFrom.toSorted())).toEqual([[first.id, repeat.id].sort()]);
    const error = async ({ id }) => difference(await station.pictures.pixels(id), overTheAir().picture);
    expect(await error(stacks[0])).toBeLessThan(Math.min(await error(first), await error(repeat)));
  });

  it("can change the input a hundred times, and is left with the last choice alone", async () => {
    const station = await listeningStation();
    for (let change = 0; change < 100; change++) {
      station.settings.update("receiving", { input: { deviceName: null, channel: change % 2 ? "left" : "right" } });
      if (change % 3 === 0) await new Promise(setImmediate);
    }
    await expect.poll(() => station.audio.listening && station.states.receiving.input.health).toBe("listening");
    await station.hear(overTheAir().audio);
    expect(station.pictures.recent(9)).toHaveLength(1);
  });

  it("is told of a chosen card that is missing, and no other is used instead", async () => {
    const input = { deviceName: "Example CODEC", channel: "left" };
    const station = await openTestStation({ settings: { receiving: { source: "sound-card", input } } });
    await expect.poll(() => station.states.receiving.input.problem).toContain("Example CODEC");
    expect(station.audio.listening).toBe(false);
  });

  it("can cancel a long recording, and its copy is deleted", async () => {
    const station = await openTestStation();
    const uploadId = await station.upload("long.flac", await encodeFlac(overTheAir().audio, AIR_RATE_HZ));
    const decoding = station.api.receiving.decodeRecording(uploadId);
    await station.api.shell.cancelTask(station.states.shell.tasks[0].id);
    expect(await decoding).toBeUndefined();
    expect(existsSync(join(station.folder, "transfers", uploadId))).toBe(false);
  });
});

it("lists real and simulated pictures in the order of their arrival", async () => {
  const { pictures } = await openTestStation();
  const sources = ["file", "simulated", "simulated", "radio", "simulated", "radio"];
  for (const source of sources)
    await pictures.add(blankPicture(4, 4), { kind: "sstv", source, timeMs: 0, modeName: "" });
  expect(pictures.recent(9).map(({ source }) => source)).toEqual(sources.toReversed());
  expect(pictures.recent(1)).toMatchObject([{ source: "radio" }]);
});

it("the simulated band's pictures are labelled, and leave nothing in the archive", async () => {
  const clock = new ManualClock();
  const station = await openTestStation({ clock, settings: { receiving: { source: "simulated" } } });
  const afterTwoSeconds = async () => {
    await clock.advance(2000);
    return station.pictures.recent(9).at(-1);
  };
  await expect.poll(afterTwoSeconds).toMatchObject({ source: "simulated", modeId: "robot-36", callsign: "N0CALL" });
  expect(station.database.prepare("SELECT count(*) FROM pictures").pluck().get()).toBe(0);
  await station.close();
  expect(["pictures", "audio", "simulated"].filter((name) => existsSync(join(station.folder, name)))).toEqual([]);
});
