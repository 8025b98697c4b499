/**
 * Mutates the samples of one group of parsers, in a process of its own, so that a hang or a huge allocation can be seen.
 * Usage: sweep.ts GROUP FOLDER SCALE [PARSER]. It prints one JSON object a line.
 */
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync, writeSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../../core/input-error.ts";
import { seededRandom } from "../../core/random.ts";
import { mutate } from "./mutate.ts";

export interface Sample {
  bytes: Uint8Array | string;
  /** `path` holds the same bytes. What it returns is searched for numbers that are not finite. */
  read(bytes: Buffer, path: string): unknown;
  /** Puts checksums right, so that damage gets past them. */
  mend?(bytes: Buffer): void;
}

export interface Parser {
  runs: number;
  /** Where the name matters. */
  file?: string;
  samples(folder: string): Sample[] | Promise<Sample[]>;
}

const MOST_CPU_SECONDS = 5;
const MOST_NEW_MEMORY_BYTES = 700e6;

/** A data limit counts Buffers and WebAssembly, and pages that are never touched. */
function capMemory() {
  const inUse = 1024 * Number(/VmData:\s*(\d+)/.exec(readFileSync("/proc/self/status", "utf8"))[1]);
  execFileSync("prlimit", [`--pid=${process.pid}`, `--data=${inUse + MOST_NEW_MEMORY_BYTES}`, "--core=0"]);
}

function isSound(value) {
  if (typeof value === "number") return Number.isFinite(value);
  if (value instanceof Float32Array) return value.every(Number.isFinite);
  if (value === null || typeof value !== "object" || ArrayBuffer.isView(value)) return typeof value !== "function";
  return (value instanceof Map ? [...value.values()] : Object.values(value)).every(isSound);
}

async function outcomeOf({ read }, bytes, path) {
  writeFileSync(path, bytes);
  const before = process.cpuUsage();
  let outcome: string;
  try {
    outcome = isSound(await read(bytes, path)) ? "read" : "It gave a value that is not a finite number.";
  } catch (error) {
    const ranOut = /allocation failed|out of memory|invalid (typed )?array length/i.test(`${error} ${error.cause}`);
    outcome = error instanceof InputError && !ranOut ? "refused" : `${error.cause ?? ""} ${error.stack}`;
  }
  const seconds = process.cpuUsage(before).user / 1e6;
  return seconds > MOST_CPU_SECONDS ? `It took ${seconds.toFixed(0)} s.` : outcome;
}

const say = (message) => writeSync(1, `${JSON.stringify(message)}\n`);
const [group, folder, scale, only] = process.argv.slice(2);
const { PARSERS } = await import(`./parsers/${group}.ts`);
capMemory();

for (const [name, { runs, file = "mutant", samples }] of Object.entries<Parser>(PARSERS)) {
  if (only && name !== only) continue;
  const path = join(folder, file);
  const originals = await samples(folder);
  const result = { name, read: 0, refused: 0, faults: [] };
  for (const sample of originals) {
    const outcome = await outcomeOf(sample, Buffer.from(sample.bytes), path);
    if (outcome !== "read") result.faults.push(`An undamaged sample: ${outcome}`);
  }
  for (let seed = 1; seed <= runs * Number(scale); seed++) {
    const sample = originals[seed % originals.length];
    const bytes = mutate(Buffer.from(sample.bytes), seededRandom(seed));
    if (seed % 5 > 0) sample.mend?.(bytes);
    say({ trying: `${name}, seed ${seed}, kept as ${path}` });
    const outcome = await outcomeOf(sample, bytes, path);
    if (outcome === "read" || outcome === "refused") result[outcome]++;
    else if (result.faults.length < 5) {
      const kept = join(folder, `${name.replace(/\W+/g, "-")}-${seed}-${file}`);
      writeFileSync(kept, bytes);
      result.faults.push(`Seed ${seed}, kept as ${kept}: ${outcome}`);
    }
  }
  say({ result });
}
