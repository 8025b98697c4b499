import { expect, test } from "vitest";
import { isCallPutRight } from "../../core/logbook/call-slips.ts";
import { isPractice } from "../../core/logbook/practice.ts";
import { NOTHING_READ } from "../../core/reading/reading.ts";
import {
  BLANK,
  confirmed,
  filledFromPictures,
  linked,
  picturesOfDraft,
  settled,
  typedIn,
} from "../../renderer/contact/draft-rules.ts";

const picture = (id, reading, more = {}) => ({
  ...{ id, kind: "sstv", source: "radio", sourceName: null, callsign: null, report: { rsv: "463" } },
  ...{ reading: reading && { ...NOTHING_READ, ...reading }, ...more },
});
const hearing = (draft, theirs) => filledFromPictures(linked(draft, theirs), "X1ME");
const answering = (draft, theirs) => hearing({ ...draft, answeringId: theirs.id }, theirs);

test.each([
  ["DL1RI", "DL1RJ", true],
  ["DL1RI", "LD1RI", true],
  ["DL1RI", "F/DL1RI/P", true],
  ["IU1CIW", "1U1C1W", true],
  ["DL1RI", "DK1RA", false],
  ["IU1CIW", "IU1ABC", false],
])("%s and %s are one station: %s", (a, b, same) => {
  expect([isCallPutRight(a, b), isCallPutRight(b, a)]).toEqual([same, same]);
});

test.each([
  ["to us", { to: "X1ME/P" }, { rsvReceived: "575", locator: "JN58" }],
  ["that calls CQ", { cq: true }, { rsvReceived: "", locator: "JN58" }],
  ["to someone else", { to: "X1YOU" }, { rsvReceived: "", locator: "" }],
])("takes only what is ours from a picture %s", (_, addressed, entries) => {
  const draft = answering(BLANK, picture("a", { from: "X1TEST", report: "575", locator: "JN58", ...addressed }));
  expect(draft).toMatchObject({ call: "X1TEST", rsvSent: "463", origins: { call: "read" }, ...entries });
});

test("an FSK ID outranks a reading, and a field that was emptied stays empty", () => {
  const theirs = picture("a", { from: "X1TESF", to: "X1ME", report: "575" }, { callsign: "X1TEST" });
  const draft = answering(typedIn(BLANK, { rsvReceived: "" }), theirs);
  expect(draft).toMatchObject({ call: "X1TEST", rsvReceived: "", origins: { call: "signal" } });
});

test("keeps the call and the report that went on the air, and takes their report from a later picture", () => {
  const sent = confirmed(answering(BLANK, picture("a", { from: "X1TEST", cq: true })));
  const later = picture("b", { from: "X1TESF", to: "X1ME", report: "595" }, { report: { rsv: "585" } });
  expect(answering(sent, later)).toMatchObject({ call: "X1TEST", rsvSent: "463", rsvReceived: "595" });
});

test("links a picture whose ID is typed over by a letter, but not a second station's that differs by one", () => {
  const first = answering(BLANK, picture("a", null, { callsign: "X1TEST" }));
  const ids = (draft) => picturesOfDraft(draft).map(({ id }) => id);
  expect(ids(settled(typedIn(first, { call: "X2TEST" })))).toEqual(["a"]);
  expect(ids(hearing(first, picture("b", null, { callsign: "X2TEST" })))).toEqual(["a"]);
});

test("neither a rehearsal nor an older simulated picture makes a real call practice", () => {
  const simulated = picture("a", null, { source: "simulated" });
  expect(isPractice("N0CALL", [simulated])).toBe(true);
  expect(isPractice("N0CALL", [{ ...simulated, sourceName: "Rehearsal of ISS" }])).toBe(false);
  expect(isPractice("N0CALL", [picture("b", null, { callsign: "N0CALL" }), simulated])).toBe(false);
});
