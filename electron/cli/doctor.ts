import { resolve } from "node:path";
import { messageOf } from "../../core/fault.ts";
import { soundCards } from "../../drivers/audio/sound-card.ts";
import { launchWithNode } from "../../drivers/process/child.ts";
import { choosePlaces } from "../../drivers/process/find-program.ts";
import { checkQuietLinks } from "../station/radio/check/from-outside.ts";
import { Settings } from "../station/settings.ts";
import { diagnose } from "../station/shell/diagnose.ts";
import type { Check, Diagnosis } from "../station/shell/diagnosis.ts";
import { inspectDatabasesIn } from "../store/databases.ts";

const MARKS = { good: "ok     ", note: "note   ", problem: "PROBLEM" };
const NAME_WIDTH = 14;

function checkDatabases(folder: string): Check {
  try {
    inspectDatabasesIn(folder);
    return { name: "Database", state: "good", finding: "No damage found." };
  } catch (error) {
    return { name: "Database", state: "problem", finding: messageOf(error) };
  }
}

function print({ versions, checks, recentErrors }: Diagnosis): void {
  console.log(
    `${Object.entries(versions)
      .map((entry) => entry.join(" "))
      .join(", ")}\n`,
  );
  for (const { name, state, finding } of checks) {
    const head = `${MARKS[state]} ${name.padEnd(NAME_WIDTH)}`;
    console.log(head + finding.replaceAll("\n", `\n${" ".repeat(head.length)}`));
  }
  console.log(recentErrors.length > 0 ? "\nRecent errors:" : "\nNo recent errors.");
  for (const { time, text } of recentErrors) console.log(`${time} ${text.split("\n")[0]}`);
}

/** Exits with 1 if it finds a problem. */
export async function doctor(flags: { data: string; json?: boolean }): Promise<number> {
  const folder = resolve(flags.data);
  const settings = new Settings(folder);
  choosePlaces(settings.get("programs"));
  const subject = { folder, settings, audio: soundCards(launchWithNode) };
  const diagnosis = await diagnose(subject);
  diagnosis.checks.push(...(await checkQuietLinks(subject)));
  diagnosis.checks.splice(1, 0, checkDatabases(folder));
  if (flags.json) console.log(JSON.stringify(diagnosis));
  else print(diagnosis);
  return diagnosis.checks.some(({ state }) => state === "problem") ? 1 : 0;
}
