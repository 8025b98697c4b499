/** Every parser meets seeded damage with a result or an InputError: no other error, no hang, no huge allocation. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { describe, expect, test } from "vitest";

const SCALE = Number(process.env.MUTATION_SCALE ?? 1);
const CANARIES = "canaries";
const GROUPS = readdirSync(join(import.meta.dirname, "parsers")).map((file) => file.replace(/\.ts$/, ""));

/** A fault's input stays in the folder. */
async function sweep(group, { scale = SCALE, patienceMs = 60_000 } = {}) {
  const folder = mkdtempSync(join(tmpdir(), "afterglow-mutation-"));
  const args = ["--import", "tsx", join(import.meta.dirname, "sweep.ts"), group, folder, `${scale}`];
  const child = spawn(process.execPath, args, { stdio: ["ignore", "pipe", "inherit"] });
  const closed = once(child, "close");
  const results = [];
  let [trying, watchdog] = ["starting", undefined];
  for await (const line of createInterface(child.stdout)) {
    const message = JSON.parse(line);
    if (message.result) results.push(message.result);
    else trying = message.trying;
    clearTimeout(watchdog);
    watchdog = setTimeout(() => child.kill("SIGKILL"), patienceMs);
  }
  const [code, signal] = await closed;
  clearTimeout(watchdog);
  const faults = results.flatMap(({ name, faults }) => faults.map((fault) => `${name}: ${fault}`));
  if (code !== 0) faults.push(`It ${signal === "SIGKILL" ? "hung" : "died"} at ${trying}.`);
  if (faults.length === 0 || group === CANARIES) rmSync(folder, { recursive: true });
  return { results, faults };
}

describe.runIf(process.platform === "linux")("seeded mutation", () => {
  test.each(GROUPS.filter((group) => group !== CANARIES))(
    "of %s gives results or plain refusals",
    async (group) => {
      const { results, faults } = await sweep(group);
      if (SCALE > 1) console.table(results, ["name", "read", "refused"]);
      expect(faults).toEqual([]);
      expect(results.length).toBeGreaterThan(0);
      // Damage that is always refused at the door would prove nothing of what lies behind it.
      for (const { name, read } of results) expect(read, name).toBeGreaterThan(0);
    },
    120_000 * SCALE,
  );

  test("notices a stray error, a NaN, a huge allocation and a hang", async () => {
    const { faults } = await sweep(CANARIES, { scale: 1, patienceMs: 5000 });
    const expected = [
      /^throws: .*TypeError/,
      /^miscounts: .*finite/,
      /^allocates: .*allocation failed/,
      /hung at hangs/,
    ];
    expect(faults).toEqual(expected.map((pattern) => expect.stringMatching(pattern)));
  });
});
