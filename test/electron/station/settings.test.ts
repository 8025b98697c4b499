import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { CONTRACTS } from "../../../electron/station/contract-list.ts";
import { Settings } from "../../../electron/station/settings.ts";
import { stationFolder } from "../../support/station.ts";

function settingsFrom(content) {
  const folder = stationFolder();
  writeFileSync(join(folder, "settings.json"), content);
  return { settings: new Settings(folder), read: (name) => readFileSync(join(folder, name), "utf8") };
}

describe("settings", () => {
  it("have a default for every field of every feature", () => {
    for (const { settings } of Object.values(CONTRACTS)) expect(settings.safeParse({}).error).toBeUndefined();
  });

  const json = '{\r\n"operator": {"qth": "Tromsø"}\r\n}';
  it.each([
    ["UTF-8 with a byte-order mark", Buffer.from(`\ufeff${json}`)],
    ["UTF-16", Buffer.from(`\ufeff${json}`, "utf16le")],
    ["big-endian UTF-16", Buffer.from(`\ufeff${json}`, "utf16le").swap16()],
    ["Windows-1252", Buffer.from(json, "latin1")],
  ])("are read from a file saved as %s", (_, bytes) => {
    expect(settingsFrom(bytes).settings.get("operator").qth).toBe("Tromsø");
  });

  it("lose only the field that is wrong, and say which", () => {
    const { settings } = settingsFrom('{"operator": {"callsign": "N0CALL", "locator": 58}}');
    expect(settings.get("operator")).toMatchObject({ callsign: "N0CALL", locator: "" });
    expect(settings.problems).toEqual([expect.stringContaining("operator.locator")]);
  });

  it("give up a whole wiring when one part of it is wrong, and say so", () => {
    const { settings } = settingsFrom('{"radio": {"ptt": {"method": "rts", "inverted": "yes"}}}');
    expect(settings.get("radio").ptt.method).toBe("vox");
    expect(settings.problems).toEqual([expect.stringMatching(/radio.ptt.inverted .* all of radio.ptt /)]);
  });

  it("keep a pasted name on one line", () => {
    const { settings } = settingsFrom(JSON.stringify({ operator: { name: "Sam\u00a0\tSmith\r\n\0" } }));
    expect(settings.get("operator").name).toBe("Sam Smith");
  });

  it("keep a copy of a file that cannot be read", () => {
    const { settings, read } = settingsFrom('{"operator": ');
    settings.update("shell", { theme: "light" });
    expect(read("settings.json.unreadable")).toBe('{"operator": ');
  });

  it("keep what a newer release wrote", () => {
    const { settings, read } = settingsFrom('{"hologram": {"on": true}, "operator": {"club": "N0CLB"}}');
    settings.update("operator", { name: "Sam" });
    expect(JSON.parse(read("settings.json"))).toEqual({
      hologram: { on: true },
      operator: { club: "N0CLB", name: "Sam" },
    });
  });

  it("take a callsign however it is typed, and refuse what is not one", () => {
    const { settings } = settingsFrom("{}");
    for (const callsign of [" n0call/p ", "NØCALL/P", "Ｎ０ＣＡＬＬ／Ｐ", "N0CALL\u200b/P"]) {
      settings.update("operator", { callsign });
      expect(settings.get("operator").callsign).toBe("N0CALL/P");
    }
    for (const callsign of ["<b>N0CALL", "HELLO", "12345", "N0CALL/"]) {
      expect(() => settings.update("operator", { callsign })).toThrow("A callsign has");
    }
  });
});
