/** Permissions do not stop root, so files are made unreadable here in other ways. */
import { mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { open } from "node:fs/promises";
import { dirname, join } from "node:path";
import { unzipSync } from "fflate";
import { expect, it, onTestFinished, vi } from "vitest";
import { recentErrors } from "../../../electron/store/journal.ts";
import { KeptAudio } from "../../../electron/store/kept-audio.ts";
import { listParts } from "../../../electron/store/passes/recording-parts.ts";
import { openTestStation, stationFolder } from "../../support/station.ts";
import { openStudio, screenshot } from "../../support/studio.ts";

vi.mock("node:fs/promises", async (original) => {
  const real = await original();
  return { ...real, open: vi.fn(real.open) };
});

const PIXELS = { width: 8, height: 6, rgb: new Uint8Array(8 * 6 * 3) };

function spoil(path) {
  rmSync(path, { force: true });
  mkdirSync(dirname(path), { recursive: true });
  symlinkSync(path, path);
}

async function withTwoPictures() {
  const station = await openTestStation();
  const add = (timeMs) => station.pictures.add(PIXELS, { kind: "sstv", source: "file", modeName: "Martin 1", timeMs });
  return { station, first: await add(1e12), second: await add(1.1e12) };
}

it("starts with an unreadable folder of bursts, and does not show it as empty", async () => {
  const folder = stationFolder();
  writeFileSync(join(folder, "bursts"), "");
  const station = await openTestStation({ folder });
  const page = await openStudio(await station.serve(), { workspace: "converter" });
  await page.getByRole("link", { name: "Bursts" }).click();
  await page.getByText("bursts cannot be read (ENOTDIR)").waitFor();
  await screenshot(page, "bursts-unreadable");
  expect(recentErrors(folder, 1)[0].text).toContain("The saved bursts could not be listed");
});

it("exports the rest, and tells an unreadable picture from a missing one", async () => {
  const { station, first, second } = await withTwoPictures();
  spoil(join(station.folder, first.file));
  const { download, ...left } = await station.api.archive.exportPictures([first.id, second.id]);
  expect(left).toEqual({ missing: 0, unreadable: [expect.stringContaining(`${first.file} cannot be read (ELOOP)`)] });
  const zip = unzipSync(readFileSync(station.transfers.uploaded(download.url.split("/").at(-1)).path));
  expect(Object.keys(zip)).toEqual([second.file.split("/").at(-1), "pictures.csv"]);
});

it("rebuilds the index past an unreadable picture, names it, and keeps what was known of it", async () => {
  const { station, first, second } = await withTwoPictures();
  station.database.prepare("INSERT INTO kept_audio (picture_id, bytes) VALUES (?, 9)").run(second.id);
  spoil(station.pictures.pathOf(second.id, "audio"));
  onTestFinished(() => void open.mockReset());
  open.mockRejectedValueOnce(Object.assign(new Error("i/o error"), { code: "EIO", syscall: "open" }));
  const { unreadable, ...counts } = await station.api.archive.rebuild();
  expect(counts).toEqual({ indexed: 1, dropped: 0, foreign: [] });
  expect(unreadable.join()).toMatch(/png cannot be read \(EIO\).*flac cannot be read \(ELOOP\)/);
  expect(station.pictures.get(first.id)).toEqual(first);
  expect(station.pictures.get(second.id).hasAudio).toBe(true);
});

it("does not blame the audio budget for audio that cannot be read", async () => {
  const { station, first } = await withTwoPictures();
  const audio = new KeptAudio(station.pictures, station.database);
  await expect(audio.open(first.id)).rejects.toThrow("no longer kept");
  spoil(station.pictures.pathOf(first.id, "track"));
  await expect(audio.open(first.id)).rejects.toThrow(/track\.json cannot be read \(ELOOP/);
});

it("does not take a pass's unreadable recording for none", async () => {
  const parts = join(stationFolder(), "pass.parts");
  expect(await listParts(parts)).toEqual([]);
  spoil(parts);
  await expect(listParts(parts)).rejects.toThrow("ELOOP");
});
