import { expect, test } from "vitest";
import { expandMacros, linesLeftOut, macrosIn, unknownMacrosIn } from "../../../core/compose/macros.ts";

const facts = {
  me: { callsign: "N0CALL", name: "", qth: "Tromsø", locator: "JP99" },
  them: { call: "X1TEST", name: "Юрий", qth: "{mycall} $& %m", reportSent: "", reportReceived: "575" },
  frequencyHz: 14_230_000,
  modeName: "Martin 1",
  nowMs: Date.UTC(2026, 0, 2, 3, 4),
  localHour: 19,
};

test.each([
  ["%c de %m %r %s", "X1TEST de N0CALL 595 575"],
  ["%g %n, %D %T %B %b", "Good evening Юрий, 2026-01-02 03:04 14.230 20m"],
  ["{call} { My_Call } {MYQTH} {mode}", "X1TEST N0CALL Tromsø Martin 1"],
  ["100% copy, 50%%c %z {nonsense}", "100% copy, 50%c %z {nonsense}"],
  ["%{wx} %{call}", "{wx} {call}"],
  ["This is {myname}, glad to meet you", "This is, glad to meet you"],
  ["{myname} sends you best wishes", "sends you best wishes"],
  ["{myname} here", ""],
  ["{qth}", "{mycall} $& %m"],
  ["OP {myname}\nQTH {myqth}", "QTH Tromsø"],
  ["{myname}  {myqth}  {myname}  {mylocator}", "Tromsø  JP99"],
])("expands %j", (text, expanded) => {
  expect(expandMacros(text, facts)).toBe(expanded);
});

test("lists the macros that a text uses, by either spelling", () => {
  expect(macrosIn("%c {mycall} %%m {other}")).toEqual(["call", "mycall"]);
});

test("finds whatever only looks like a macro", () => {
  expect(unknownMacrosIn("%n {wx} {rig 2} %z 100% %%z %{wx} {My-Call}")).toEqual(["{wx}", "{rig 2}", "%z"]);
});

test("says what a line that is left out needs, unless it has no words of its own", () => {
  expect(linesLeftOut("{myname}\nOP {myname}\nQTH {myqth}", facts)).toEqual([
    { line: "OP {myname}", needs: "My name" },
  ]);
});
