import { once } from "node:events";
import { createServer } from "node:http";
import { expect, onTestFinished, test } from "vitest";
import { STATION_LIKE, toOmm } from "../../../core/orbit/fixtures.ts";
import { openTestStation } from "../../../support/station.ts";
import { SITE, steppedClock } from "./harness.ts";

const HOUR_MS = 3_600_000;
const listed = (catalogNumber) => ({
  catalogNumber,
  name: `Example ${catalogNumber}`,
  checkedOn: "2026-04-26",
  channels: [{ id: "a", name: "SSTV", downlinkHz: 145_800_000 }],
});

/** A station whose element source is a mock on loopback. */
async function start({ autoUpdate, status = 200 }) {
  const queries = [];
  const server = createServer((request, response) => {
    const { search, searchParams } = new URL(request.url, "http://127.0.0.1");
    queries.push(search);
    const catalogNumber = Number(searchParams.get("CATNR")) || 25544;
    response.writeHead(status, { Location: "/moved" }).end(JSON.stringify([toOmm({ ...STATION_LIKE, catalogNumber })]));
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => void server.close());
  const clock = steppedClock(STATION_LIKE.epochMs);
  const passes = {
    ...SITE,
    autoUpdate,
    elementsUrl: `http://127.0.0.1:${server.address().port}/gp.php`,
    satellites: [25544, 123456].map(listed),
  };
  return { ...(await openTestStation({ clock, settings: { passes } })), clock, queries };
}

test("nothing is asked for until the operator says so, and then only what is needed", async () => {
  const { clock, queries, api, states } = await start({ autoUpdate: false });
  clock.advance(24 * HOUR_MS);
  expect(states.passes.updates.askedAtMs).toBeNull();
  await api.passes.updateElements();
  expect(queries).toEqual(["?GROUP=amateur&FORMAT=JSON", "?GROUP=weather&FORMAT=JSON", "?CATNR=123456&FORMAT=JSON"]);
  expect(states.passes.outlook.elements.map((set) => set.catalogNumber)).toEqual([25544, 123456]);
});

test("updates come twice a day, and never twice in two hours, even across a restart", async () => {
  const { clock, queries, states, close, folder } = await start({ autoUpdate: true });
  clock.advance(1000);
  await expect.poll(() => states.passes.updates.updatedAtMs).not.toBeNull();
  await close();
  const again = await openTestStation({ clock, folder });
  clock.advance(HOUR_MS);
  await expect(again.api.passes.updateElements()).rejects.toThrow("Try again after 14:00 UTC");
  clock.advance(10 * HOUR_MS);
  expect(again.states.passes.updates.askedAtMs).toBe(STATION_LIKE.epochMs + 1000);
  clock.advance(HOUR_MS);
  await expect.poll(() => queries).toHaveLength(6);
});

test.each([301, 403])("an answer of %d stops all asking, and is reported", async (status) => {
  const { clock, queries, states, eventsOf } = await start({ autoUpdate: true, status });
  clock.advance(1000);
  await expect
    .poll(() => eventsOf("shell", "notice"))
    .toMatchObject([{ text: expect.stringContaining(`answered ${status}`) }]);
  clock.advance(48 * HOUR_MS);
  expect([queries.length, states.passes.updates.askedAtMs]).toEqual([1, STATION_LIKE.epochMs + 1000]);
});
