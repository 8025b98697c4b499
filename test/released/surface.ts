/**
 * What a program can be written against, one line for each command, flag, JSON field, call and setting. At a release,
 * `npx tsx test/released/surface.ts > test/released/interface-X.Y.txt` keeps it.
 */

import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Command } from "commander";
import { z } from "zod";
import { programPath } from "../../drivers/process/child.ts";
import { COMMANDS } from "../../electron/cli/command-list.ts";
import { toPng } from "../../electron/media/png.ts";
import { CONTRACTS } from "../../electron/station/contract-list.ts";
import { STATION_LINES } from "../core/orbit/fixtures.ts";
import { blocksPicture } from "../support/air.ts";

/** Marks what a caller must give. To add one to something released is a break, as is to take any other line away. */
export const NEEDED = " (needed)";

function* commandLines(command, name) {
  yield name;
  for (const [index, { required }] of command.registeredArguments.entries()) {
    yield `${name} argument-${index + 1}`;
    if (required) yield `${name} argument-${index + 1}${NEEDED}`;
  }
  for (const { long, required, mandatory, argChoices = [] } of command.options) {
    const flag = `${name} ${long}${required ? "=" : ""}`;
    yield* [flag, ...argChoices.map((choice) => `${flag} ${choice}`), ...(mandatory ? [flag + NEEDED] : [])];
  }
  for (const each of command.commands) yield* commandLines(each, `${name} ${each.name()}`);
}

function* schemaLines(schema, name) {
  yield name;
  for (const value of schema.enum ?? ("const" in schema ? [schema.const] : [])) yield `${name} ${value}`;
  for (const field of schema.required ?? []) yield `${name} ${field}${NEEDED}`;
  for (const [field, inner] of Object.entries(schema.properties ?? {})) yield* schemaLines(inner, `${name} ${field}`);
  for (const inner of schema.anyOf ?? schema.oneOf ?? []) yield* schemaLines(inner, name);
  if (schema.items) yield* schemaLines(schema.items, `${name} []`);
}

function* apiLines() {
  const linesOf = (type, name) => schemaLines(z.toJSONSchema(type, { io: "input", unrepresentable: "any" }), name);
  for (const [feature, { calls, events, states, settings }] of Object.entries(CONTRACTS)) {
    for (const [name, { input }] of Object.entries(calls)) yield* linesOf(input, `call ${feature}.${name}`);
    for (const name of Object.keys(events)) yield `event ${feature}.${name}`;
    for (const name of Object.keys(states)) yield `state ${feature}.${name}`;
    yield* linesOf(settings, `setting ${feature}`);
  }
}

const RUNS = {
  modes: "modes",
  encode: "encode card.png --mode bw-8 --fsk-id N0CALL --out over.wav",
  decode: "decode over.wav --out .",
  stack: "stack over.wav over.wav --out stacked.png",
  dxcc: "dxcc DL0ABC --data station",
  "log import": "log import log.adi --data station",
  "log list": "log list --data station",
  "log export": "log export --out out.adi --data station",
  "archive import": "archive import card.png --data station",
  doctor: "doctor --data station",
  passes: "passes --sat 25544 --elements iss.txt --locator JO62 --from 2026-04-26T12:00:00Z",
};

const fieldsOf = (value, name) => {
  if (Array.isArray(value)) return value.flatMap((each) => fieldsOf(each, `${name} []`));
  const entries = typeof value === "object" && value ? Object.entries(value) : [];
  return entries.flatMap(([field, inner]) => [`${name} ${field}`, ...fieldsOf(inner, `${name} ${field}`)]);
};

async function jsonLines() {
  const cwd = mkdtempSync(join(tmpdir(), "afterglow-"));
  writeFileSync(join(cwd, "card.png"), await toPng(blocksPicture("bw-8")));
  writeFileSync(join(cwd, "log.adi"), "<CALL:6>N0CALL<QSO_DATE:8>20240131<TIME_ON:4>1830<BAND:3>20m<MODE:4>SSTV<EOR>");
  writeFileSync(join(cwd, "iss.txt"), STATION_LINES.join("\n"));
  const lines = Object.entries(RUNS).flatMap(([name, words]) => {
    const args = [programPath("afterglow.js"), ...words.split(" "), "--json"];
    const { stdout, stderr } = spawnSync(process.execPath, args, { cwd, encoding: "utf8" });
    if (!stdout) throw new Error(`${words}: ${stderr}`);
    return fieldsOf(JSON.parse(stdout.split("\n")[0]), `json ${name}`);
  });
  rmSync(cwd, { recursive: true });
  return lines;
}

export async function surface() {
  const program = new Command();
  for (const register of Object.values(COMMANDS).flat()) register(program);
  return [...new Set([...commandLines(program, "afterglow"), ...apiLines(), ...(await jsonLines())])].sort();
}

if (import.meta.main) console.log((await surface()).join("\n"));
