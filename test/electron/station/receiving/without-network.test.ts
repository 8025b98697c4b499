import { readFileSync } from "node:fs";
import sharp from "sharp";
import { expect, it } from "vitest";
import { RESTORATION } from "../../../../core/sstv/receive/restore/identifier.ts";
import { difference } from "../../../support/air.ts";
import { archived } from "../../../support/old-rendering.ts";
import { openTestStation } from "../../../support/station.ts";

it("shows a picture or a stack as the setting would have made it, and renews only what the setting changes", async () => {
  const station = await openTestStation();
  const { api, pictures, settings, transfers } = station;
  const shownWithout = async (id) => {
    const { url } = await api.receiving.withoutNetwork(id);
    const png = readFileSync(transfers.uploaded(url.split("/").at(-1)).path);
    return { ...pictures.get(id), rgb: await sharp(png).removeAlpha().raw().toBuffer() };
  };
  const neural = await archived(station, { snrDb: 8 });
  const other = await archived(station, { snrDb: 8, noiseSeed: 2 });
  const neuralStack = await api.receiving.stack([neural, other]);
  await settings.update("receiving", { neural: false });
  const plain = await archived(station, { snrDb: 8 });
  const plainStack = await api.receiving.stack([neural, other]);

  for (const [withId, withoutId] of [
    [neural, plain],
    [neuralStack, plainStack],
  ]) {
    expect([withId, withoutId].map((id) => pictures.get(id).restoration)).toEqual([
      RESTORATION,
      `${RESTORATION}-plain`,
    ]);
    const shown = await shownWithout(withId);
    expect(difference(shown, await pictures.pixels(withoutId))).toBeLessThan(0.05);
    expect(difference(shown, await pictures.pixels(withId))).toBeGreaterThan(0.2);
  }
  expect(await api.receiving.restoreAgain({})).toMatchObject({ proposed: 2, upToDate: 1 });

  await settings.update("receiving", { audioBudgetMb: 0 });
  await expect.poll(() => pictures.get(neural).hasAudio).toBe(false);
  await expect(api.receiving.withoutNetwork(neuralStack)).rejects.toThrow("audio is no longer kept");
});
