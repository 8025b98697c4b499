/**
 * CelesTrak's usage policy: ask only for what is needed, never twice within two hours, and at any answer other than
 * 200 stop and tell a person. https://celestrak.org/usage-policy.php
 */

import { HOUR_MS } from "../../core/clock.ts";
import { messageOf } from "../../core/fault.ts";
import { InputError } from "../../core/input-error.ts";
import type { Elements } from "../../core/orbit/elements/elements.ts";
import { gatherElementBytes } from "../../core/orbit/elements/limits.ts";
import { readElements } from "../../core/orbit/elements/read.ts";
import { version } from "../../package.json";

const LEAST_GAP_MS = 2 * HOUR_MS;
const ROUTINE_GAP_MS = 12 * HOUR_MS;
const GROUPS = ["amateur", "weather"];
const MOST_SINGLE_QUERIES = 10;
const TIMEOUT_MS = 30_000;
const NOTHING = "No GP data";

class Refusal extends InputError {}

/** What is known of downloads. It is kept across restarts, so that restarting cannot get round CelesTrak's policy. */
export interface UpdateRecord {
  askedAtMs: number | null;
  updatedAtMs: number | null;
  problem: string | null;
  /** CelesTrak refused: only the operator may ask again. */
  halted: boolean;
}

export function isUpdateDue({ askedAtMs, problem, halted }: UpdateRecord, nowMs: number): boolean {
  return !halted && (askedAtMs === null || Math.abs(nowMs - askedAtMs) >= (problem ? LEAST_GAP_MS : ROUTINE_GAP_MS));
}

export function requireGap({ askedAtMs }: UpdateRecord, nowMs: number): void {
  if (askedAtMs === null || Math.abs(nowMs - askedAtMs) >= LEAST_GAP_MS) return;
  const from = new Date(askedAtMs + LEAST_GAP_MS).toISOString().slice(11, 16);
  throw new InputError(`CelesTrak allows one download in two hours. Try again after ${from} UTC.`);
}

async function query(url: string, parameter: string, signal: AbortSignal): Promise<Elements[]> {
  const response = await fetch(`${url}?${parameter}&FORMAT=JSON`, {
    redirect: "manual",
    headers: { "User-Agent": `Afterglow/${version}` },
    signal: AbortSignal.any([signal, AbortSignal.timeout(TIMEOUT_MS)]),
  });
  if (response.status !== 200) {
    await response.body?.cancel();
    const remedy = parameter.startsWith("CATNR") ? "If that satellite has decayed, hide it. " : "";
    throw new Refusal(
      `CelesTrak answered ${response.status} to ${parameter}, so updates have stopped. ${remedy}Update now starts them again.`,
    );
  }
  const bytes = await gatherElementBytes((response.body ?? []) as AsyncIterable<Uint8Array>);
  return new TextDecoder().decode(bytes.subarray(0, NOTHING.length)) === NOTHING ? [] : readElements(bytes).sets;
}

/** The two groups, then any wanted satellite that neither holds. What arrived before a failure is kept. */
export async function downloadElements(url: string, wanted: number[], signal: AbortSignal) {
  const sets: Elements[] = [];
  try {
    for (const group of GROUPS) sets.push(...(await query(url, `GROUP=${group}`, signal)));
    const missing = wanted.filter((number) => !sets.some((set) => set.catalogNumber === number));
    for (const number of missing.slice(0, MOST_SINGLE_QUERIES))
      sets.push(...(await query(url, `CATNR=${number}`, signal)));
    return { sets, problem: null, halted: false };
  } catch (error) {
    if (error instanceof Refusal) return { sets, problem: error.message, halted: true };
    const cause = error instanceof InputError ? "sent something other than elements" : "could not be reached";
    // What fetch says for itself is only "fetch failed".
    const detail = messageOf((error instanceof TypeError && error.cause) || error).replace(/\.$/, "");
    const problem = `CelesTrak ${cause}. Check the connection, or load elements from a file. (${detail})`;
    return { sets, problem, halted: false };
  }
}
