import fc from "fast-check";
import { expect, test } from "vitest";
import { modeById } from "../../../../core/sstv/modes.ts";
import { fskIdTones } from "../../../../core/sstv/signalling.ts";
import { heardOver, receive, tonesOf } from "../../../support/reception.ts";

async function idHeard(callsign, path, seed) {
  const tones = [...(await tonesOf("bw-8")), ...fskIdTones(modeById("bw-8"), callsign)];
  return receive(heardOver(tones, { tailSeconds: 3, ...path }, seed))[0].callsign;
}

test.each([0, 20])("reads the FSK ID at %i dB", async (snrDb) =>
  expect(await idHeard("PA/N0CALL/P", { snrDb, offsetHz: 150, clockPpm: -6000 })).toBe("PA/N0CALL/P"),
);

// J is sent as the symbol that opens an ID, and after an A it has the same five bits before it.
test.each(["JA1XXX", "AJ4XX", "AJAJ1AJ", "AAJ1XX", "ABCDEFGHIJKLM", "NOPQRSTUVWXYZ", "0123456789/"])(
  "sends and reads %s",
  async (callsign) => {
    for (const seed of [1, 2, 3]) expect(await idHeard(callsign, { snrDb: 10 }, seed)).toBe(callsign);
  },
);

test("sends and reads any callsign", async () => {
  const reads = async (callsign) => (await idHeard(callsign, { snrDb: 15 })) === callsign;
  await fc.assert(fc.asyncProperty(fc.stringMatching(/^[A-Z0-9/]{3,16}$/), reads), { seed: 45, numRuns: 30 });
});
